package dev.pilcd.kg057;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pilcd.bus.mock.MockBus;
import dev.pilcd.bus.pigpiod.PigpiodAddress;
import dev.pilcd.bus.pigpiod.PigpiodBus;
import dev.pilcd.bus.pigpiod.PigpiodSettings;
import dev.pilcd.kg057.sim.SimulatedKg057;
import dev.pilcd.sim.Board;
import dev.pilcd.sim.pigpiod.SimulatedPigpiod;
import dev.pilcd.sim.pigpiod.SimulatedPigpiodSettings;
import dev.pilcd.wave.WaveBus;
import java.time.Duration;

/** A simulated panel behind the mock bus, or behind a simulated pigpiod over TCP. */
final class WaveRig implements AutoCloseable {
  enum Link {
    MOCK,
    TCP
  }

  static final Kg057Wiring WIRING = Kg057Wiring.DEFAULT;
  static final SimulatedPigpiodSettings PI_3 =
      SimulatedPigpiodSettings.DEFAULT.withFollowWallClock(false);
  static final Kg057Settings FAST = Kg057Settings.DEFAULT.withFastClock(true);

  final Board board = new Board();
  final SimulatedKg057 glass = SimulatedKg057.attach(board, WIRING);
  SimulatedPigpiod daemon;
  final MockBus mock;
  final WaveBus bus;

  WaveRig(Link link) {
    this(link, PI_3);
  }

  WaveRig(Link link, SimulatedPigpiodSettings timing) {
    daemon = link == Link.TCP ? SimulatedPigpiod.start(board, timing) : null;
    mock = link == Link.MOCK ? new MockBus(board) : null;
    bus = mock != null ? mock : connect();
    setTiming(timing);
  }

  PigpiodBus connect() {
    return PigpiodBus.open(
        new PigpiodAddress(daemon.host(), daemon.port()),
        PigpiodSettings.DEFAULT.withClock(board.clock()).withTimeout(Duration.ofSeconds(30)));
  }

  /** Starts a daemon in place of one that was closed. */
  void startDaemonAgain() {
    daemon = SimulatedPigpiod.start(board, PI_3.withPort(daemon.port()));
  }

  void setTiming(SimulatedPigpiodSettings timing) {
    if (mock != null) {
      mock.setTiming(timing);
    } else {
      daemon.setTiming(timing);
    }
  }

  Kg057Panel open() {
    return open(Kg057Settings.DEFAULT);
  }

  Kg057Panel open(Kg057Settings settings) {
    return Kg057Panel.open(bus, WIRING, settings);
  }

  void runFor(long millis) {
    board.clock().advance(Duration.ofMillis(millis));
  }

  /** Every test that ends here has also shown that the panel's rules were kept. */
  @Override
  public void close() {
    close(Duration.ofMillis(1));
  }

  /** Closes after a test that stopped the scan behind the driver's back, for at most so long. */
  void close(Duration unscanned) {
    SimulatedPigpiod last = daemon;
    try (last) {
      bus.close();
      assertThat(glass.longestUnscanned()).isLessThan(unscanned);
      assertThat(glass.violations()).allMatch(each -> each.symbol().equals("DC"));
      assertThat(mock != null ? mock.misuses() : daemon.misuses()).isEmpty();
    }
  }
}
