package dev.pilcd.kg057.wave;

import dev.pilcd.time.BusClock;
import dev.pilcd.time.Deadline;
import java.util.function.LongSupplier;

/**
 * Says when to time DMA again, as a busy host spoils the timing. It blanks the picture for a
 * moment, so it is done when the host has become quicker, and otherwise ever more rarely.
 */
final class RetimingSchedule {
  private static final long WINDOW_NANOS = 2_000_000_000L;
  private static final double QUICKER = 0.7;
  private static final int BACK_OFF = 4;

  private final LongSupplier meanCallNanos;
  private final Deadline window;
  private final Deadline anyway;
  private long interval = 2 * WINDOW_NANOS;
  private long callNanosThen = -1;

  /** Takes what returns the mean time of a call to pigpio since it was last asked. */
  RetimingSchedule(BusClock clock, LongSupplier meanCallNanos) {
    this.meanCallNanos = meanCallNanos;
    window = new Deadline(clock);
    anyway = new Deadline(clock);
    window.setIn(WINDOW_NANOS);
    anyway.setIn(interval);
  }

  /** Takes whether better figures would be of any use to the picture on show. */
  boolean isDue(boolean useful) {
    if (window.remainingNanos() > 0) {
      return false;
    }
    window.setIn(WINDOW_NANOS);
    long callNanos = meanCallNanos.getAsLong();
    boolean overdue = anyway.remainingNanos() == 0;
    boolean due = useful && (overdue || callNanos < callNanosThen * QUICKER);
    if (due || callNanosThen < 0) {
      callNanosThen = callNanos;
    }
    if (due && overdue) {
      interval *= BACK_OFF;
      anyway.setIn(interval);
    }
    return due;
  }
}
