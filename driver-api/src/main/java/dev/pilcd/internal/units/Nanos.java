package dev.pilcd.internal.units;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;

/** Converts and formats times in nanoseconds. */
public final class Nanos {
  /** A century: far enough to mean "for ever", near enough to add to a clock reading. */
  private static final Duration LONGEST = Duration.ofDays(36_500);

  private Nanos() {}

  /** Returns a wait in nanoseconds: 0 if it is negative, and at most a century. */
  public static long ofWait(Duration wait) {
    if (wait.isNegative()) {
      return 0;
    }
    return (wait.compareTo(LONGEST) > 0 ? LONGEST : wait).toNanos();
  }

  /** Returns the time in the unit that suits it, as in {@code 450 ns} or {@code 1.53 ms}. */
  public static String format(long nanos) {
    long size = Math.abs(nanos);
    if (size < 1_000) {
      return nanos + " ns";
    }
    if (size < 1_000_000) {
      return scaled(nanos, 3) + " us";
    }
    return size < 1_000_000_000 ? scaled(nanos, 6) + " ms" : scaled(nanos, 9) + " s";
  }

  private static String scaled(long nanos, int scale) {
    BigDecimal value = BigDecimal.valueOf(nanos, scale).setScale(3, RoundingMode.DOWN);
    return value.stripTrailingZeros().toPlainString();
  }
}
