package dev.pilcd.faults;

/** A route whose stand-in for the hardware asks, at each operation, whether it is to fail. */
abstract class CountedRoute implements Route {
  private long operations;
  private long firstFailure = Long.MAX_VALUE;
  private long lastFailure;

  /** Counts one operation. */
  final synchronized boolean nextFails() {
    return ++operations >= firstFailure && operations <= lastFailure;
  }

  @Override
  public final synchronized long operations() {
    return operations;
  }

  @Override
  public final synchronized void fail(Fault fault, long nth) {
    firstFailure = operations + nth;
    lastFailure = fault == Fault.ONCE ? firstFailure : Long.MAX_VALUE;
  }

  @Override
  public final synchronized void repair() {
    firstFailure = Long.MAX_VALUE;
  }
}
