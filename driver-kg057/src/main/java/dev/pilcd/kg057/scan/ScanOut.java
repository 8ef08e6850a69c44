package dev.pilcd.kg057.scan;

import dev.pilcd.bus.LineRequest;
import dev.pilcd.internal.lifecycle.UnrecoverableException;
import dev.pilcd.kg057.ScanStatus;
import dev.pilcd.time.Deadline;
import java.util.function.Consumer;

/**
 * A way to keep CP, LOAD, FRM and the data lines moving. It never raises DISP.
 *
 * <p>The panel calls every method but {@link #prepare} with its lock held. Once started, the scan
 * must go on by itself, whatever fails, until {@link #stop}.
 */
public interface ScanOut {
  /** How long the scan runs on after DISP has fallen. The datasheet gives only the order. */
  long RUN_OUT_NANOS = 100_000_000;

  /** Claims its lines, with DISP among them and low, and then starts scanning. */
  void start(Consumer<LineRequest> claim);

  /** Starts again from any state, with DISP low. What may still scan is left until the deadline. */
  void restart(Deadline runOut);

  /**
   * Does the slow part of showing a picture, one picture at a time and without the panel's lock,
   * and returns the step that hands it to the scan.
   */
  Runnable prepare(Dots picture);

  /** Returns how long to wait before asking again, or 0 once the last picture is on the glass. */
  long nanosUntilShown();

  /** Feeds the scan and checks that it runs. Returns the nanoseconds until that is due again. */
  long service();

  /** Tells whether a safety device has lowered DISP since the last call, as after a stall. */
  default boolean dispWasLowered() {
    return false;
  }

  /** Tells whether another program drives the panel by now, so that no pin may be touched. */
  default boolean isTakenOver() {
    return false;
  }

  /** Returns how many levels its pictures may have. */
  default int greys() {
    return Greys.BLACK_AND_WHITE;
  }

  /** Returns how the scan is doing. */
  ScanStatus status();

  /** Stops scanning, even after a failed start. It is called only once DISP is surely low. */
  void stop();

  /** Frees what the host holds, and leaves the scan as it is. It is always the last call. */
  void release();

  /** Returns the error for a panel that is now another run's. */
  static UnrecoverableException takenOver() {
    return new UnrecoverableException(
        "Another program took the KG057 over while this one was stalled or cut off.",
        "Run one program at a time.");
  }
}
