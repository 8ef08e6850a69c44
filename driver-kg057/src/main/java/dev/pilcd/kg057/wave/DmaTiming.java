package dev.pilcd.kg057.wave;

import static dev.pilcd.kg057.scan.Dots.HEIGHT;

/**
 * How fast this Pi plays and builds waves.
 *
 * @param blockNanos the time of a control block; a lower bound, so rows are never too short
 * @param chainEntries the most entries in a chain that starts before the glass suffers
 * @param pieceBuildNanos the time to build one streamed piece
 */
record DmaTiming(double blockNanos, int chainEntries, long pieceBuildNanos) {
  /** A little under the datasheet's 80, as the DMA's pace varies with the load on memory. */
  private static final double FASTEST_RATE = 78;

  private static final double SHORTEST_ROW_NANOS = 1e9 / FASTEST_RATE / HEIGHT;

  /** Returns the blocks that keep a row from being too short. */
  int shortestRowBlocks() {
    return (int) Math.ceil(SHORTEST_ROW_NANOS / blockNanos);
  }

  /** Returns the delay that keeps a row of so many blocks from being too short; mostly none. */
  int leastDelayMicros(int blocks) {
    return delayMicrosFor(blocks, SHORTEST_ROW_NANOS);
  }

  /** Returns the delay that makes a row of so many blocks last at least so long. */
  int delayMicrosFor(int blocks, double rowNanos) {
    return (int) Math.max(0, Math.ceil((rowNanos - blocks * blockNanos) / 1_000));
  }

  double rowNanos(int blocks, int delayMicros) {
    return blocks * blockNanos + delayMicros * 1_000.0;
  }

  static double frameRate(double rowNanos) {
    return 1e9 / (rowNanos * HEIGHT);
  }
}
