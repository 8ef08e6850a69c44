package dev.pilcd.hd44780;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pilcd.bus.pigpiod.PigpiodBus;
import dev.pilcd.hd44780.Hd44780Settings.Reads;
import dev.pilcd.sim.pigpiod.SimulatedPigpiod;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class OverPigpiodTest {
  @ParameterizedTest
  @MethodSource("dev.pilcd.hd44780.Rig#writers")
  void showsScreenOverTcp(Rig rig) {
    rig.chip.setOscillatorHertz(190_000);
    try (var daemon = SimulatedPigpiod.start(rig.bus.board());
        var bus = PigpiodBus.open(daemon.host(), daemon.port());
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
}
