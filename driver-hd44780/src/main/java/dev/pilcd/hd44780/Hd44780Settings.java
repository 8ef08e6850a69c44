package dev.pilcd.hd44780;

import java.time.Duration;
import java.util.Objects;

/**
 * How the driver talks to a module.
 *
 * @param reads whether the module may drive the data lines
 * @param busyTimeout how long polling waits for the busy flag to clear, from 10 ms to 10 s
 */
public record Hd44780Settings(Reads reads, Duration busyTimeout) {
  /** No reads, which is safe with a 5 V module, and a time-out of 100 ms. */
  public static final Hd44780Settings DEFAULT =
      new Hd44780Settings(Reads.NEVER, Duration.ofMillis(100));

  /**
   * Whether the driver reads. <strong>A 5 V module that is read puts 5 V on the data lines, which
   * damages a Pi.</strong> Allow reads only with a level shifter, an expander or a 3.3 V module.
   * Where R/W is not wired, every choice acts as {@link #NEVER}.
   */
  public enum Reads {
    /** R/W stays low, and waits suit the slowest chip. */
    NEVER,
    /** The read calls work, and waits suit the slowest chip. */
    ON_REQUEST,
    /** The read calls work, and the driver polls the busy flag to go at the chip's own speed. */
    BUSY_POLL
  }

  /** Checks the time-out. */
  public Hd44780Settings {
    Objects.requireNonNull(reads, "reads");
    if (busyTimeout.compareTo(Duration.ofMillis(10)) < 0
        || busyTimeout.compareTo(Duration.ofSeconds(10)) > 0) {
      throw new IllegalArgumentException(
          "The busy time-out must be from 10 ms to 10 s, not " + busyTimeout + ".");
    }
  }

  /** Returns these settings with another choice of reads. */
  public Hd44780Settings withReads(Reads newReads) {
    return new Hd44780Settings(newReads, busyTimeout);
  }

  /** Returns these settings with another time-out. */
  public Hd44780Settings withBusyTimeout(Duration newTimeout) {
    return new Hd44780Settings(reads, newTimeout);
  }
}
