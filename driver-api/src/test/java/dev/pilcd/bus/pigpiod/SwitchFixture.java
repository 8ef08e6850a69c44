package dev.pilcd.bus.pigpiod;

import dev.pilcd.bus.LineRequest;
import dev.pilcd.bus.PinMap;
import dev.pilcd.bus.Sequence;
import dev.pilcd.sim.Board;
import dev.pilcd.sim.pigpiod.SimulatedPigpiod;
import dev.pilcd.sim.pigpiod.SimulatedPigpiodSettings;
import dev.pilcd.time.BusClock;
import dev.pilcd.wave.DeadManSwitch;
import dev.pilcd.wave.pigpio.PigpioCommand;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;

/** A daemon on pure virtual time, its clients, and a bare connection that looks at its slots. */
abstract class SwitchFixture {
  static final int PIN = 17;
  static final int LINE = 1 << PIN;
  static final Duration PERIOD = Duration.ofMillis(100);
  static final Duration PATIENCE = Duration.ofSeconds(20);

  final Board board = new Board();
  final SimulatedPigpiod daemon =
      SimulatedPigpiod.start(board, SimulatedPigpiodSettings.DEFAULT.withFollowWallClock(false));
  final PigpiodAddress address = new PigpiodAddress(daemon.host(), daemon.port());
  final PigpiodConnection other = new PigpiodConnection(address, PATIENCE);
  private final List<PigpiodBus> buses = new ArrayList<>();

  @AfterEach
  void closeAll() {
    buses.forEach(PigpiodBus::close);
    other.socket().close();
    daemon.close();
  }

  PigpiodBus connect() {
    return connect(board.clock());
  }

  PigpiodBus connect(BusClock clock) {
    PigpiodBus bus = PigpiodBus.open(address, new PigpiodSettings(PATIENCE, clock));
    buses.add(bus);
    return bus;
  }

  /** Claims the pin, which starts high. */
  static PigpiodBus claim(PigpiodBus bus) {
    bus.claim(new LineRequest("test", PinMap.parse("disp=" + PIN), 0, LINE), () -> {});
    return bus;
  }

  static DeadManSwitch arm(PigpiodBus bus) {
    return bus.waves().armSwitch(PIN, PERIOD).orElseThrow();
  }

  static void raise(PigpiodBus bus) {
    bus.play(new Sequence().high(LINE));
  }

  boolean high() {
    return (board.levels() & LINE) != 0;
  }

  void runMillis(long millis) {
    board.clock().advance(Duration.ofMillis(millis));
  }

  List<Integer> usedSlots() {
    return IntStream.range(0, 32)
        .filter(slot -> other.tryCall(PigpioCommand.SCRIPT_STATUS, slot, 0) >= 0)
        .boxed()
        .toList();
  }

  /** Returns the state and the parameters of a script. */
  List<Integer> status(int slot) {
    other.call(PigpioCommand.SCRIPT_STATUS, slot, 0);
    return IntStream.concat(
            IntStream.of(other.scriptState(0)),
            IntStream.range(0, 10).map(parameter -> other.scriptParameter(0, parameter)))
        .boxed()
        .toList();
  }
}
