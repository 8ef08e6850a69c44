package dev.pilcd.hd44780;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pilcd.error.DisplayException;
import dev.pilcd.hd44780.Hd44780Controller.Direction;
import dev.pilcd.hd44780.Hd44780Settings.Reads;
import dev.pilcd.hd44780.sim.ChipState;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Noticing a lost nibble or a brown-out, and coming back from it. */
class StepCheckTest {
  private static final List<LcdModule> MODULES =
      List.of(
          LcdModule.DEFAULT,
          LcdModule.DEFAULT.withGeometry(Geometry.of(8, 1)).withFont(LcdFont.DOTS_5X10),
          LcdModule.WS0010);

  static Stream<Rig> readers() {
    return MODULES.stream()
        .flatMap(module -> Rig.readers().map(r -> new Rig(module, r.wiring, r.settings.reads())));
  }

  static Stream<Rig> fourBitReaders() {
    return readers().filter(rig -> rig.wiring.data().size() == 4);
  }

  @ParameterizedTest
  @MethodSource("readers")
  void soundChipPassesAndStaysAsItWas(Rig rig) {
    atEveryAddress(
        rig,
        lcd -> {
          String text = rig.chip.text();
          assertThat(lcd.isInStep()).isTrue();
          assertThat(rig.chip.text()).isEqualTo(text);
        });
  }

  @ParameterizedTest
  @MethodSource("fourBitReaders")
  void strayPulseIsNoticedAndHarmsNoRam(Rig rig) {
    atEveryAddress(
        rig,
        lcd -> {
          rig.chip.injectStrayPulse();
          assertThat(lcd.isInStep()).isFalse();
          assertThat(lcd.isInStep()).isFalse();
          lcd.resynchronise();
          assertThat(rig.rows().get(0)).isEqualTo("ok");
          assertThat(lcd.isInStep()).isTrue();
        });
  }

  @ParameterizedTest
  @MethodSource("readers")
  void brownOutIsNoticedAtOnceAndLater(Rig rig) {
    atEveryAddress(
        rig,
        lcd -> {
          for (int later = 0; later < 2; later++) {
            rig.chip.injectBrownOut();
            if (later == 1) {
              rig.idle();
            }
            assertThat(lcd.isInStep()).isFalse();
            lcd.resynchronise();
            assertThat(lcd.isInStep()).isTrue();
          }
        });
  }

  @ParameterizedTest
  @MethodSource("readers")
  void passesAfterEachInstructionAndAcrossLineEnds(Rig rig) {
    Hd44780Controller lcd = rig.controller();
    lcd.setEntryMode(Direction.LEFT, true);
    lcd.clear();
    assertThat(lcd.isInStep()).isTrue();
    assertThat(rig.chip.state(0).leftShift()).isZero();
    lcd.setDdramAddress(0x26);
    lcd.write(new byte[] {'a', 'b', 'c'});
    assertThat(lcd.isInStep()).isTrue();
    lcd.moveCursor(Direction.LEFT);
    lcd.moveCursor(Direction.LEFT);
    assertThat(lcd.read(2)).containsExactly('b', 'c');
    assertThat(lcd.isInStep()).isTrue();
    assertThat(rig.chip.violations()).isEmpty();
  }

  @Test
  void resynchronisesStraightAfterBrownOutWithoutReads() {
    for (LcdModule module : MODULES) {
      for (Hd44780Wiring wiring : List.of(Hd44780Wiring.DEFAULT, Rig.EIGHT_BIT)) {
        var rig = new Rig(module, wiring, Reads.NEVER);
        rig.chip.setOscillatorHertz(190_000);
        Hd44780Controller lcd = rig.controller();
        lcd.setDisplay(true, CursorStyle.BLINK);
        lcd.shiftDisplay(Direction.RIGHT);
        final ChipState before = rig.chip.state(0);
        rig.chip.injectBrownOut();
        assertThat(rig.chip.text()).isBlank();
        lcd.resynchronise();
        assertSameRegisters(rig, before);
        lcd.write("ok".getBytes(US_ASCII));
        assertThat(rig.rows().get(0)).matches("\\Sok\\S+");
        assertThat(rig.chip.violations()).isEmpty();
        assertThatIllegalStateException().isThrownBy(lcd::isInStep);
      }
    }
  }

  @Test
  void usuallyCostsOneStatusRead() {
    var rig = new Rig(LcdModule.DEFAULT, Rig.FOUR_BIT, Reads.ON_REQUEST);
    Hd44780Controller lcd = rig.controller();
    lcd.write('a');
    rig.bus.clearEdges();
    assertThat(lcd.isInStep()).isTrue();
    assertThat(rig.bus.pulses(24)).isEqualTo(2);
  }

  @Test
  void checksTheSecondChipToo() {
    var large = LcdModule.DEFAULT.withGeometry(Geometry.of(40, 4));
    var rig = new Rig(large, Rig.FOUR_BIT, Reads.BUSY_POLL);
    Hd44780Controller lcd = rig.controller();
    assertThat(lcd.isInStep()).isTrue();
    rig.chip.injectStrayPulse(1);
    assertThat(lcd.isInStep()).isFalse();
    lcd.write('a');
    assertThat(lcd.isInStep()).isTrue();
    assertThat(rig.rows()).containsExactly("a", "", "", "");
    assertThat(rig.chip.violations()).isEmpty();
  }

  @Test
  void timeOutFromLostNibbleIsOverAtTheNextCall() {
    var rig = new Rig(LcdModule.DEFAULT, Rig.FOUR_BIT, Reads.BUSY_POLL);
    Hd44780Controller lcd = rig.controller();
    // A nibble off, bit 3 of the address reads as the busy flag.
    lcd.setDdramAddress(8);
    rig.idle();
    rig.chip.injectStrayPulse();
    assertThatThrownBy(() -> lcd.write('a')).isInstanceOf(DisplayException.class);
    assertThat(lcd.isInStep()).isFalse();
    lcd.write('a');
    assertThat(rig.rows()).containsExactly("        a", "");
    assertThat(rig.chip.violations()).isEmpty();
  }

  private static void atEveryAddress(Rig rig, Consumer<Hd44780Controller> trial) {
    rig.chip.setOscillatorHertz(190_000);
    Hd44780Controller lcd = rig.controller();
    lcd.write("ok".getBytes(US_ASCII));
    int gap = rig.module.geometry().usesTwoLines() ? 0x40 - 40 : 0;
    for (int place = 0; place < 80 + 64; place++) {
      if (place < 80) {
        lcd.setDdramAddress(place < 40 ? place : place + gap);
      } else {
        lcd.setCgramAddress(place - 80);
      }
      rig.idle();
      ChipState before = rig.chip.state(0);
      trial.accept(lcd);
      assertSameRegisters(rig, before);
      assertThat(rig.chip.violations()).as("place %s", place).isEmpty();
    }
  }

  private static void assertSameRegisters(Rig rig, ChipState before) {
    assertThat(registers(rig.chip.state(0))).isEqualTo(registers(before));
  }

  private static String registers(ChipState state) {
    return state.toString().replaceAll("(busy|bytesTaken)=\\w+", "");
  }
}
