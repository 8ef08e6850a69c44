package dev.pilcd.sim;

import dev.pilcd.bus.PinMap;
import dev.pilcd.internal.Nanos;
import java.awt.image.BufferedImage;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A display that sees only its pins, holds the host to its datasheet, and shows its glass. It
 * reports bus contention by itself; subclasses add their timing table.
 */
public abstract class SimulatedChip extends Device {
  /** A time for "has not happened yet", long enough ago to meet any minimum. */
  protected static final long LONG_AGO = Long.MIN_VALUE / 2;

  private static final int VIOLATIONS_KEPT = 1_000;

  private final PinMap pins;
  private final List<Violation> violations = new ArrayList<>();
  private long violationCount;
  private int contested;

  /** Creates a chip whose signals are on the given lines of a board. */
  protected SimulatedChip(Board board, PinMap pins) {
    super(board);
    this.pins = pins;
  }

  /** Returns what the glass shows, as text: a line for each row, with no frame around it. */
  public abstract String text();

  /** Returns a picture of the module as it looks now. */
  public abstract BufferedImage picture();

  /** Returns what a picture cannot show, such as a buzzer, by name and in words for people. */
  public Map<String, String> readings() {
    return Map.of();
  }

  /** Returns the lines that the chip's signals are on. */
  public final PinMap pins() {
    return pins;
  }

  /** Returns the violations so far, oldest first. The first 1,000 are kept. */
  public final List<Violation> violations() {
    synchronized (board()) {
      return List.copyOf(violations);
    }
  }

  /** Returns how many violations there were, kept or not. */
  public final long violationCount() {
    synchronized (board()) {
      return violationCount;
    }
  }

  /** Forgets the violations so far, such as those that a test provoked. */
  public final void clearViolations() {
    synchronized (board()) {
      violations.clear();
      violationCount = 0;
    }
  }

  /** Reports a violation unless the minimum has passed since a time. Returns whether it has. */
  protected final boolean checkSince(long since, MinimumTime minimum) {
    long measured = now() - since;
    if (measured >= minimum.nanos()) {
      return true;
    }
    report(
        minimum.symbol(),
        minimum.rule(),
        "at least " + Nanos.format(minimum.nanos()),
        Nanos.format(measured));
    return false;
  }

  /** Reports a violation at the present time. It reads "symbol (rule) must be limit, was ...". */
  protected final void report(String symbol, String rule, String limit, String measured) {
    violationCount++;
    if (violations.size() < VIOLATIONS_KEPT) {
      violations.add(new Violation(Duration.ofNanos(now()), symbol, rule, limit, measured));
    }
  }

  @Override
  final void checkDirections() {
    int both = drivenLines() & board().hostOutputs();
    if ((both & ~contested) != 0) {
      report("contention", "sides driving " + pins.signalsOn(both), "one", "both");
    }
    contested = both;
  }
}
