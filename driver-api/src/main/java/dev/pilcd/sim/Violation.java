package dev.pilcd.sim;

import dev.pilcd.internal.units.Nanos;
import java.time.Duration;

/**
 * One breach of a datasheet, as a simulated chip saw it.
 *
 * @param time when it happened, on the virtual clock
 * @param symbol the datasheet's symbol, such as {@code tDS}, or a word for a rule that has none
 * @param rule what the symbol stands for
 * @param limit what the datasheet allows
 * @param measured what happened
 */
public record Violation(Duration time, String symbol, String rule, String limit, String measured) {
  /** Returns what repeats of this violation have in common: its symbol and rule. */
  public String kind() {
    return symbol + " (" + rule + ")";
  }

  /** Returns the violation in words, without its time. */
  public String description() {
    return kind() + " must be " + limit + ", was " + measured;
  }

  @Override
  public String toString() {
    return "at " + Nanos.format(time.toNanos()) + ": " + description();
  }
}
