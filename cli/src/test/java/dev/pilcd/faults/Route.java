package dev.pilcd.faults;

import dev.pilcd.bus.DisplayBus;

/** A way from a driver to a simulated board, which can be made to fail. */
interface Route extends AutoCloseable {
  DisplayBus connect();

  /** Returns how many operations were tried so far, on all connections. */
  long operations();

  /** Lets the fault strike at the nth operation from now. */
  void fail(Fault fault, long nth);

  void repair();

  /** Checks that the buses, all closed by now, have left nothing open and misused nothing. */
  void assertNothingHeld();

  @Override
  default void close() {}
}
