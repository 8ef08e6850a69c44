package dev.pilcd.error;

/**
 * What a bus offers if it can lose its pins and get them back, as over a socket or I2C. The drivers
 * use it to restore their displays; applications need only {@link Health}. Thread-safe.
 */
public interface Reconnection {
  /**
   * Returns how often the pins were lost. After each time, the chips on them may be in any state.
   */
  long losses();

  /**
   * Makes sure that the far end is there, and reconnects if need be. Unlike the bus's other calls
   * it may wait for a whole time-out, but it does not hold them up while it reconnects.
   *
   * @throws DisplayException if the far end is gone
   * @throws IllegalStateException if the bus is closed
   */
  void check();
}
