package dev.pilcd.hd44780;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.pilcd.bus.i2c.ExpanderBus;
import dev.pilcd.bus.i2c.ExpanderType;
import dev.pilcd.hd44780.Hd44780Settings.Reads;
import dev.pilcd.hd44780.sim.SimulatedHd44780;
import dev.pilcd.sim.Board;
import dev.pilcd.sim.i2c.SimulatedExpander;
import dev.pilcd.sim.i2c.SimulatedI2c;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How the settings make a screen start. */
class OpeningTest {
  private static final Hd44780Settings KEEP = Hd44780Settings.DEFAULT.withClearAtOpen(false);
  private static final Hd44780Settings DARK = Hd44780Settings.DEFAULT.withBacklight(Backlight.OFF);

  static Stream<LastingModule> lit() {
    return Stream.concat(
        Arrays.stream(Backpack.values()).map(LastingModule::behind),
        Stream.of("backlight=5", "nbacklight=5", "red=5,green=6,blue=7", "nred=5,ngreen=6,nblue=7")
            .map(pins -> LastingModule.direct("16x2", Hd44780Wiring.DEFAULT + "," + pins)));
  }

  static Stream<LastingModule> all() {
    return Stream.concat(
        lit(),
        Stream.of(
            LastingModule.direct("20x4", Rig.EIGHT_BIT.toString()),
            LastingModule.direct("40x4", Rig.FOUR_BIT + ",e2=16")));
  }

  @ParameterizedTest
  @MethodSource("lit")
  void openedDarkItIsNeverLit(LastingModule module) {
    module.run(Hd44780Settings.DEFAULT, lcd -> lcd.setBacklight(false));
    Set<Backlight> seen = module.watch(module.chip::backlight);
    module.run(
        DARK,
        lcd -> {
          lcd.show("night");
          lcd.recover();
        });
    assertThat(seen).containsExactly(Backlight.OFF);
    assertThat(module.row(0)).isEqualTo("night");
  }

  @ParameterizedTest
  @MethodSource("all")
  void theSameTextAgainNeverBlanksTheGlass(LastingModule module) {
    module.run(KEEP, lcd -> lcd.show("5 €", "two"));
    Glyph euro = module.chip.dotsAt(0, 2);
    Set<Object> seen = module.watch(() -> List.of(module.row(0), module.chip.dotsAt(0, 2)));
    // The reset by instruction passes through one-line mode, if it has four wires.
    Set<Long> withoutRowTwo =
        module.watch(() -> module.row(1).equals("two") ? 0 : module.board.clock().nanoTime());
    module.run(KEEP, lcd -> lcd.show("5 €", "two"));
    assertThat(seen).containsExactly(List.of("5 €", euro));
    var times =
        withoutRowTwo.stream()
            .filter(time -> time != 0)
            .mapToLong(time -> time)
            .summaryStatistics();
    assertThat(times.getCount() == 0 ? 0 : times.getMax() - times.getMin()).isLessThan(500_000);
    assertThat(module.row(1)).isEqualTo("two");
  }

  @ParameterizedTest
  @MethodSource("all")
  void noiseInTheRamOfAColdModuleNeverShows(LastingModule module) {
    module.run(KEEP, CharacterLcd::clear);
    module.chip.injectBrownOut();
    Set<String> seen = module.watch(() -> module.row(0) + module.row(1));
    module.run(KEEP, lcd -> lcd.show("ok"));
    assertThat(seen).containsExactlyInAnyOrder("", "ok");
  }

  @ParameterizedTest
  @MethodSource("all")
  void oneRowChangesAndTheOthersKeepTheirGlyphs(LastingModule module) {
    int[] slots = new int[1];
    module.run(
        KEEP,
        lcd -> {
          lcd.show("5 € é", "old text");
          slots[0] = lcd.slotsInRow(0);
        });
    module.run(
        KEEP,
        lcd -> {
          for (int row = 0; row < lcd.module().geometry().rows(); row++) {
            lcd.assumeSlotsInRow(row, row == 0 ? slots[0] : 0);
          }
          lcd.showRow(1, "Ж");
          lcd.recover();
        });
    assertThat(List.of(module.row(0), module.row(1))).containsExactly("5 € é", "Ж");

    module.run(KEEP, lcd -> lcd.showRow(1, "à"));
    assertThat(List.of(module.row(0), module.row(1))).containsExactly("5 € é", "a");

    if (module.wiring.rw().isPresent()) {
      module.run(
          KEEP.withReads(Reads.BUSY_POLL),
          lcd -> {
            lcd.assumeSlotsInRow(0, 0);
            lcd.showRow(1, "à");
          });
      assertThat(List.of(module.row(0), module.row(1))).containsExactly("5 € é", "à");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ",rw=1"})
  void oneRowOnABackpackThatHasJustHadPowerLeavesNoGarbage(String rw) {
    var wiring = Hd44780Wiring.parse("rs=0,e=2,d4=4,d5=5,d6=6,d7=7" + rw);
    var i2c = new SimulatedI2c(new Board());
    SimulatedExpander.attach(i2c, ExpanderType.PCF8574, 0x27);
    var chip = SimulatedHd44780.attach(i2c.board(), LcdModule.DEFAULT, wiring);
    chip.injectBrownOut();
    try (var bus = ExpanderBus.open(i2c);
        var lcd = CharacterLcd.open(bus, LcdModule.DEFAULT, wiring, KEEP)) {
      lcd.showRow(1, "5 €");
    }
    assertThat(chip.rows()).map(String::strip).containsExactly("", "5 €");
  }

  @Test
  void timedRecoveryStartsAtOpen() {
    LastingModule module = LastingModule.direct("16x2", Hd44780Wiring.DEFAULT.toString());
    module.run(
        Hd44780Settings.DEFAULT.withRecoveryInterval(Duration.ofSeconds(5)),
        lcd -> {
          lcd.show("back");
          module.chip.injectBrownOut();
          module.board.clock().advance(Duration.ofSeconds(6));
        });
    assertThat(module.row(0)).isEqualTo("back");
  }

  @Test
  void keysSayEverythingThatSettingsCan() {
    var config =
        Hd44780Config.of(
            Map.of(
                "backpack",
                "Adafruit_RGB",
                "reads",
                "",
                "busy-timeout",
                "20ms",
                "recover-every",
                "1.5",
                "backlight-at-open",
                "Red",
                "clear-at-open",
                "no"));
    assertThat(config.settings())
        .isEqualTo(
            new Hd44780Settings(
                Reads.ON_REQUEST,
                Duration.ofMillis(20),
                Backlight.RED,
                Optional.of(Duration.ofMillis(1_500)),
                false));
    assertThat(Hd44780Config.of(config.asMap()).settings()).isEqualTo(config.settings());
    assertThat(Hd44780Config.of(Map.of("recover-every", "never")).settings())
        .isEqualTo(Hd44780Settings.DEFAULT);
  }

  @ParameterizedTest
  @CsvSource({
    "bus, pi4j, backpack, common, Use bus i2c:1",
    "size, 40x4, backpack, common, in pins",
    "reads, no, busy-poll, yes, busy-poll or reads",
    "bus, sim, backlight-at-open, off, in pins",
    "backpack, common, backlight-at-open, red, no colours",
    "bus, sim, backlight-at-open, dim, magenta",
    "bus, sim, recover-every, 50ms, at least 100 ms",
    "bus, sim, busy-timeout, soon, not a time"
  })
  void errorsNameKeys(String key, String value, String other, String otherValue, String phrase) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Hd44780Config.of(Map.of(key, value, other, otherValue)))
        .withMessageContaining(phrase)
        .withMessageNotContaining("--");
  }
}
