package dev.pilcd.hd44780;

import static dev.pilcd.hd44780.Hd44780Controller.Direction.LEFT;
import static dev.pilcd.hd44780.Hd44780Controller.Direction.RIGHT;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.pilcd.hd44780.Hd44780Controller.Status;
import dev.pilcd.hd44780.Hd44780Controller.Target;
import dev.pilcd.hd44780.Hd44780Settings.Reads;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class Hd44780ControllerTest {
  private Rig rig = Rig.of("16x2");

  @AfterEach
  void keptToTheDatasheet() {
    assertThat(rig.chip.violations()).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("dev.pilcd.hd44780.Rig#writers")
  void losesNoLetterAtAnySpeed(Rig each) {
    rig = each;
    for (int hertz = 190_000; hertz <= 350_000; hertz += 5_000) {
      rig.chip.setOscillatorHertz(hertz);
      try (Hd44780Controller lcd = rig.controller()) {
        lcd.clear();
        lcd.write("ABCD".getBytes(US_ASCII));
        lcd.home();
        lcd.write('H');
        lcd.write('i');
      }
      assertThat(rig.rows()).containsExactly("HiCD", "");
    }
  }

  @ParameterizedTest
  @MethodSource("dev.pilcd.hd44780.Rig#readers")
  void readsBothRamsStraightAfterWriting(Rig each) {
    rig = each;
    rig.chip.setOscillatorHertz(190_000);
    Hd44780Controller lcd = rig.controller();
    lcd.setDdramAddress(0x26);
    lcd.write(new byte[] {'w', 'x', (byte) 0xA5, 'z'});
    assertThat(lcd.readAddress()).isEqualTo(0x42);
    lcd.setDdramAddress(0x26);
    lcd.write('W');
    assertThat(lcd.read(3)).containsExactly('x', 0xA5, 'z');
    lcd.setCgramAddress(63);
    lcd.write(new byte[] {21, 10});
    lcd.setCgramAddress(63);
    assertThat(lcd.read(2)).containsExactly(21, 10);
    assertThat(lcd.readAddress()).isEqualTo(1);
  }

  @ParameterizedTest
  @MethodSource("dev.pilcd.hd44780.Rig#readers")
  void readsTheStatusThenWrites(Rig each) {
    rig = each;
    Hd44780Controller lcd = rig.controller();
    lcd.clear();
    assertThat(lcd.readStatus().busy()).isTrue();
    lcd.write('A');
    rig.idle();
    assertThat(lcd.readStatus()).isEqualTo(new Status(false, 1));
    lcd.close();
    assertThat(rig.rows()).containsExactly("A", "");
    assertThat(rig.bus.board().levels()).isZero();
  }

  @Test
  void rwStaysLowUnlessReadsAreChosen() {
    rig = new Rig(LcdModule.DEFAULT, Rig.FOUR_BIT, Reads.NEVER);
    Hd44780Controller lcd = rig.controller();
    lcd.write('A');
    assertThatIllegalStateException().isThrownBy(lcd::readStatus).withMessageContaining("5 V");
    assertThatIllegalStateException().isThrownBy(lcd::readAddress);
    assertThatIllegalStateException().isThrownBy(() -> lcd.read(1));
    assertThat(rig.bus.pulses(4)).isZero();
  }

  @Test
  void pollingWithoutRwFallsBackToWaits() {
    rig = new Rig(LcdModule.DEFAULT, Hd44780Wiring.DEFAULT, Reads.BUSY_POLL);
    Hd44780Controller lcd = rig.controller();
    lcd.write('A');
    assertThat(lcd.canRead()).isFalse();
    assertThat(rig.rows()).containsExactly("A", "");
  }

  @Test
  void shiftsAndEntryModes() {
    Hd44780Controller lcd = rig.controller();
    lcd.write("abc".getBytes(US_ASCII));
    lcd.shiftDisplay(RIGHT);
    assertThat(rig.rows()).containsExactly(" abc", "");
    lcd.moveCursor(LEFT);
    lcd.setEntryMode(LEFT, false);
    lcd.write("ZY".getBytes(US_ASCII));
    assertThat(rig.rows()).containsExactly(" aYZ", "");
    lcd.setEntryMode(RIGHT, true);
    lcd.write("12".getBytes(US_ASCII));
    assertThat(rig.rows()).containsExactly("2Z", "");
    lcd.setDisplay(false, CursorStyle.HIDDEN);
    assertThat(rig.rows()).containsExactly("", "");
    lcd.setEntryMode(LEFT, false);
    lcd.clear();
    assertThat(rig.chip.state(0).increments()).isTrue();
  }

  @Test
  void theCursorUnderlinesAndBlinks() {
    Hd44780Controller lcd = rig.controller();
    lcd.setDisplay(true, CursorStyle.UNDERLINE_AND_BLINK);
    assertThat(rig.chip.dotsAt(0, 0)).isEqualTo(Glyph.ofBits(0, 0, 0, 0, 0, 0, 0, 31));
    rig.bus.clock().advance(Duration.ofMillis(380));
    assertThat(rig.chip.dotsAt(0, 0)).isEqualTo(Glyph.ofBits(31, 31, 31, 31, 31, 31, 31, 31));
    assertThat(rig.chip.dotsAt(0, 1)).isEqualTo(Glyph.ofBits(0));
  }

  @Test
  void theTallFontHasElevenRows() {
    rig = Rig.of("8x1");
    Hd44780Controller lcd = rig.controller();
    lcd.setFunction(LineMode.ONE_LINE_5X10);
    lcd.setCgramAddress(16);
    lcd.write(new byte[] {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11});
    lcd.setDdramAddress(0);
    lcd.write(2);
    assertThat(rig.chip.dotsAt(0, 0)).isEqualTo(Glyph.ofBits(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11));
  }

  @Test
  void pollsAndReadsTwoControllersInTurn() {
    rig = new Rig(Rig.of("40x4").module, Rig.FOUR_BIT, Reads.BUSY_POLL);
    Hd44780Controller lcd = rig.controller();
    lcd.select(Target.ALL);
    lcd.write('a');
    lcd.select(Target.SECOND);
    lcd.write('b');
    assertThat(lcd.readAddress()).isEqualTo(2);
    lcd.select(Target.ALL);
    assertThat(lcd.readAddress()).isEqualTo(1);
    assertThat(rig.rows()).containsExactly("a", "", "ab", "");
  }

  @Test
  void badInputMovesNoPin() {
    Hd44780Controller lcd = rig.controller();
    rig.bus.clearEdges();
    for (int address : new int[] {-1, 0x28, 0x3F, 0x68, 0x80, 0xC0}) {
      assertThatIllegalArgumentException().isThrownBy(() -> lcd.setDdramAddress(address));
    }
    assertThatIllegalArgumentException().isThrownBy(() -> lcd.setCgramAddress(64));
    assertThatIllegalArgumentException().isThrownBy(() -> lcd.write(256));
    assertThatIllegalArgumentException().isThrownBy(() -> lcd.select(Target.SECOND));
    assertThat(rig.bus.edges()).isEmpty();
  }

  @Test
  void batchThatThrowsKeepsItsEarlierCalls() {
    Hd44780Controller lcd = rig.controller();
    Runnable calls =
        () -> {
          lcd.write('a');
          lcd.write(-1);
        };
    assertThatIllegalArgumentException().isThrownBy(() -> lcd.batch(calls));
    assertThat(rig.rows()).containsExactly("a", "");
    lcd.write('b');
    assertThat(rig.rows()).containsExactly("ab", "");
  }

  @Test
  void resetInBatchKeepsTheCallsBeforeIt() {
    rig = new Rig(LcdModule.DEFAULT, Rig.FOUR_BIT.withBacklight(27), Reads.NEVER);
    Hd44780Controller lcd = rig.controller();
    lcd.batch(
        () -> {
          lcd.setBacklight(false);
          lcd.reset();
        });
    assertThat(rig.chip.isBacklightOn()).isFalse();
  }

  @Test
  void longWriteKeepsItsWaitsAcrossTransfers() {
    rig.chip.setOscillatorHertz(190_000);
    rig.controller().write(new byte[3_000]);
    assertThat(rig.chip.state(0).address()).isEqualTo(0x40);
  }
}
