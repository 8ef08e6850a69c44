package dev.pilcd.sim.recording;

/** A stretch of a recording: the state of the connected lines at each time when it changed. */
public final class Samples {
  private static final int CAPACITY = 16_384;

  private final long[] nanos = new long[CAPACITY];
  private final int[] high = new int[CAPACITY];
  private final int[] floating = new int[CAPACITY];
  private final boolean[] starts = new boolean[CAPACITY];
  private int size;

  Samples() {}

  /** Returns how many there are. None means the end. */
  public int size() {
    return size;
  }

  /** Returns a sample's time. */
  public long nanos(int index) {
    return nanos[index];
  }

  /** Returns a sample's levels, given those of the lines that nobody drives. */
  public int levels(int index, int pullUps) {
    return high[index] | (floating[index] & pullUps);
  }

  /** Tells whether nothing was recorded just before a sample, so that it has no edges. */
  public boolean isStart(int index) {
    return starts[index];
  }

  void clear() {
    size = 0;
  }

  boolean isFull() {
    return size == CAPACITY;
  }

  void add(long time, int highLines, int floatingLines, boolean start) {
    nanos[size] = time;
    high[size] = highLines;
    floating[size] = floatingLines;
    starts[size++] = start;
  }
}
