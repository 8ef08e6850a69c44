package dev.pilcd.benchmarks;

import java.util.Arrays;

/** Measurements of one quantity. Adding one allocates nothing. */
final class Samples {
  private final double[] values;
  private int size;

  Samples(int capacity) {
    values = new double[capacity];
  }

  void add(double value) {
    values[size++] = value;
  }

  double median() {
    return percentile(50);
  }

  double percentile(int percent) {
    Arrays.sort(values, 0, size);
    return values[size * percent / 100];
  }
}
