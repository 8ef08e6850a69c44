package dev.pilcd.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pilcd.bus.DisplayBus;
import dev.pilcd.bus.pigpiod.PigpiodAddress;
import dev.pilcd.bus.pigpiod.PigpiodBus;
import dev.pilcd.bus.pigpiod.PigpiodSettings;
import dev.pilcd.sim.Board;
import dev.pilcd.sim.pigpiod.SimulatedPigpiod;
import dev.pilcd.sim.pigpiod.SimulatedPigpiodSettings;
import java.time.Duration;

/** The simulated daemon, over TCP. An operation is a command. */
final class PigpiodRoute implements Route {
  private final SimulatedPigpiod daemon;

  PigpiodRoute(Board board) {
    var settings = SimulatedPigpiodSettings.DEFAULT.withFollowWallClock(false);
    daemon = SimulatedPigpiod.start(board, settings.withPermittedLines(~0));
  }

  @Override
  public DisplayBus connect() {
    return PigpiodBus.open(
        new PigpiodAddress(daemon.host(), daemon.port()),
        PigpiodSettings.DEFAULT
            .withClock(daemon.board().clock())
            .withTimeout(Duration.ofSeconds(60)));
  }

  @Override
  public long operations() {
    return daemon.commands();
  }

  @Override
  public void fail(Fault fault, long nth) {
    switch (fault) {
      case ONCE -> daemon.failOnce(nth);
      case FOR_GOOD -> daemon.failFrom(nth);
      case LOST_CONNECTION -> daemon.dropConnectionsAt(nth);
    }
  }

  @Override
  public void repair() {
    daemon.stopFailing();
  }

  @Override
  public void assertNothingHeld() {
    Leaks.await("the daemon's connections close", () -> daemon.connections() == 0);
    assertThat(daemon.misuses()).isEmpty();
  }

  @Override
  public void close() {
    daemon.close();
  }
}
