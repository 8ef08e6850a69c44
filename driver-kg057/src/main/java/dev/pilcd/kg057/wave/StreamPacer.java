package dev.pilcd.kg057.wave;

import static dev.pilcd.kg057.wave.StreamedScan.PIECES_PER_FRAME;
import static dev.pilcd.kg057.wave.StreamedScan.ROWS_PER_PIECE;

import java.util.Arrays;

/** Chooses, frame by frame, the delay that makes a piece play longer than it takes to build. */
final class StreamPacer {
  /** What lets the queue fill up again after a hiccup. */
  private static final double HEADROOM = 1.3;

  /** LOAD must not pause for 1 ms, however slow the host. */
  private static final double LONGEST_ROW_NANOS = 900_000;

  private static final double BACK_OFF = 1.1;
  private static final double MOST_BACK_OFF = 2;

  /** The longer all goes well, the faster the pace returns: a slow start is over in 220 frames. */
  private static final double RECOVERY_PER_CLEAN_FRAME = 0.00003;

  /** A change of pace shows as a change of brightness, so a small gain is not worth it. */
  private static final double WORTHWHILE_GAIN = 0.85;

  private final DmaTiming timing;
  private final long[] buildNanos = new long[PIECES_PER_FRAME];
  private double backOff = 1;
  private long cleanFrames;
  private double pacedRowNanos;

  StreamPacer(DmaTiming timing) {
    this.timing = timing;
    Arrays.fill(buildNanos, timing.pieceBuildNanos());
  }

  void built(int piece, long nanos) {
    buildNanos[piece] = nanos;
  }

  /** Returns the delay for each row of the next frame. */
  int nextDelayMicros(int blocks, boolean ranDry) {
    cleanFrames = ranDry ? 0 : cleanFrames + 1;
    backOff =
        ranDry
            ? Math.min(MOST_BACK_OFF, backOff * BACK_OFF)
            : Math.max(1, backOff * (1 - RECOVERY_PER_CLEAN_FRAME * cleanFrames));
    // The median, because one long stall says nothing about the next frame.
    Arrays.sort(buildNanos);
    double sustained = buildNanos[PIECES_PER_FRAME / 2] * HEADROOM / ROWS_PER_PIECE;
    double natural = timing.rowNanos(blocks, 0);
    double needed = Math.min(LONGEST_ROW_NANOS, Math.max(sustained, natural) * backOff);
    if (needed <= natural) {
      pacedRowNanos = 0;
    } else if (needed > pacedRowNanos || needed < pacedRowNanos * WORTHWHILE_GAIN) {
      pacedRowNanos = needed;
    }
    return Math.max(timing.leastDelayMicros(blocks), timing.delayMicrosFor(blocks, pacedRowNanos));
  }
}
