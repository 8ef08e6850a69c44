package dev.pilcd.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pilcd.bus.DisplayBus;
import dev.pilcd.bus.mock.MockBus;
import dev.pilcd.sim.Board;

/** The mock bus. An operation is a claim, a step or a wave call. */
final class MockRoute implements Route {
  private final Board board;
  private MockBus bus;
  private long earlierOperations;
  private Fault fault;
  private long nth;

  MockRoute(Board board) {
    this.board = board;
  }

  @Override
  public DisplayBus connect() {
    earlierOperations = operations();
    bus = new MockBus(board);
    if (fault == Fault.ONCE) {
      bus.failOnce(nth);
    } else if (fault != null) {
      bus.failFrom(nth);
    }
    return bus;
  }

  @Override
  public long operations() {
    return earlierOperations + (bus == null ? 0 : bus.operations());
  }

  @Override
  public void fail(Fault newFault, long newNth) {
    fault = newFault;
    nth = newNth;
  }

  @Override
  public void repair() {
    fault = null;
    bus.stopFailing();
  }

  @Override
  public void assertNothingHeld() {
    assertThat(bus.claimedLines()).isZero();
    earlierOperations = operations();
    bus = null;
  }
}
