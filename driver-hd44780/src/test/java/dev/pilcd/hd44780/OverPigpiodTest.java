package dev.pilcd.hd44780;

import static dev.pilcd.error.Health.State.LOST;
import static dev.pilcd.error.Health.State.OK;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pilcd.bus.pigpiod.PigpiodAddress;
import dev.pilcd.bus.pigpiod.PigpiodBus;
import dev.pilcd.bus.pigpiod.PigpiodSettings;
import dev.pilcd.error.ConnectionLostException;
import dev.pilcd.error.Health;
import dev.pilcd.hd44780.Hd44780Settings.Reads;
import dev.pilcd.sim.pigpiod.SimulatedPigpiod;
import dev.pilcd.sim.pigpiod.SimulatedPigpiodSettings;
import java.util.ArrayList;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class OverPigpiodTest {
  private static final SimulatedPigpiodSettings VIRTUAL_TIME =
      SimulatedPigpiodSettings.DEFAULT.withFollowWallClock(false);

  private static PigpiodBus connect(SimulatedPigpiod daemon) {
    return PigpiodBus.open(
        new PigpiodAddress(daemon.host(), daemon.port()),
        PigpiodSettings.DEFAULT.withClock(daemon.board().clock()).withTimeout(ofSeconds(30)));
  }

  @ParameterizedTest
  @MethodSource("dev.pilcd.hd44780.Rig#writers")
  void showsScreenOverTcp(Rig rig) {
    rig.chip.setOscillatorHertz(190_000);
    try (var daemon = SimulatedPigpiod.start(rig.bus.board(), VIRTUAL_TIME);
        var bus = connect(daemon);
        var lcd = CharacterLcd.open(bus, rig.module, rig.wiring, rig.settings)) {
      long before = daemon.roundTrips();
      lcd.show("0123456789ABCDEF", "GHIJKLMNOPQRSTUV");
      if (rig.settings.reads() != Reads.BUSY_POLL) {
        assertThat(daemon.roundTrips() - before).isBetween(1L, 2L);
      }
    }
    assertThat(rig.rows()).containsExactly("0123456789ABCDEF", "GHIJKLMNOPQRSTUV");
    assertThat(rig.chip.violations()).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("dev.pilcd.hd44780.Rig#writers")
  void marqueeGoesOnAfterTheDaemonRestarts(Rig rig) {
    var heard = new ArrayList<Health.State>();
    var daemon = SimulatedPigpiod.start(rig.bus.board(), VIRTUAL_TIME);
    try (var bus = connect(daemon);
        var lcd = CharacterLcd.open(bus, rig.module, rig.wiring, rig.settings)) {
      lcd.onHealthChange(health -> heard.add(health.state()));
      String line = "abcdefghijklmnopqrstuvwxyz0123456789";
      lcd.startMarquee(0, line, ofMillis(300));
      daemon.close();
      rig.bus.clock().advance(ofSeconds(3));
      assertThatThrownBy(() -> lcd.showRow(1, "é")).isInstanceOf(ConnectionLostException.class);

      daemon = SimulatedPigpiod.start(rig.bus.board(), VIRTUAL_TIME.withPort(daemon.port()));
      rig.bus.clock().advance(ofSeconds(1));
      int offset = line.indexOf(rig.rows().get(0));
      assertThat(offset).isPositive();
      rig.bus.clock().advance(ofMillis(600));
      assertThat(rig.rows()).containsExactly(line.substring(offset + 2, offset + 18), "é");
    } finally {
      daemon.close();
    }
    assertThat(heard).containsExactly(LOST, OK);
    assertThat(rig.chip.violations()).isEmpty();
  }
}
