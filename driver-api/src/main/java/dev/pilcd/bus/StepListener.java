package dev.pilcd.bus;

/** Follows what a bus does with its lines. It must be quick, thread-safe, and never throw. */
@FunctionalInterface
public interface StepListener {
  /**
   * Called for each step that has happened, pauses aside. A claim counts as turning its lines.
   *
   * @param nanoTime when, on the bus's clock. A bus that sends sequences whole cannot see that, and
   *     gives the earliest time that the pauses allow
   * @param levels those that were set, or that a read found
   */
  void onStep(long nanoTime, Sequence.Action action, int lines, int levels);
}
