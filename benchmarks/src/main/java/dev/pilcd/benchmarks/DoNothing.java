package dev.pilcd.benchmarks;

/** The program whose start-up the others are compared with. */
public final class DoNothing {
  private DoNothing() {}

  /** Returns at once. */
  public static void main(String[] args) {}
}
