package dev.pilcd.hd44780;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.pilcd.hd44780.Hd44780Settings.Reads;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CharacterLcdTest {
  private Rig rig = Rig.of("16x2");

  @AfterEach
  void keptToTheDatasheet() {
    assertThat(rig.chip.violations()).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("dev.pilcd.hd44780.Rig#writers")
  void closingLeavesTheTextAndLowPins(Rig each) {
    rig = each;
    CharacterLcd lcd = rig.lcd();
    lcd.show("Kitchen", "21.5°C");
    lcd.close();
    lcd.close();
    assertThat(rig.chip.text()).isEqualTo("Kitchen         \n21.5°C          ");
    assertThat(rig.bus.board().levels()).isZero();
    assertThat(rig.bus.claimedLines()).isZero();
    assertThatIllegalStateException().isThrownBy(() -> lcd.show("Kitchen", "21.5°C"));
    assertThatIllegalStateException().isThrownBy(() -> lcd.moveTo(0, 0));
  }

  @Test
  void closingTheBusClosesTheScreen() {
    CharacterLcd lcd = rig.lcd();
    lcd.show("left on");
    rig.bus.close();
    assertThat(rig.bus.board().levels()).isZero();
    assertThatIllegalStateException().isThrownBy(lcd::clear).withMessageContaining("closed");
    assertThat(rig.rows()).containsExactly("left on", "");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "8x1",
        "8x2",
        "16x1",
        "16x1-linear",
        "16x2",
        "16x4",
        "20x2",
        "20x4",
        "24x2",
        "40x2",
        "40x4"
      })
  void fillsEveryCellOfEverySize(String size) {
    rig = Rig.of(size);
    Geometry geometry = rig.module.geometry();
    var text = new StringBuilder();
    IntStream.range(0, geometry.rows() * geometry.columns())
        .forEach(i -> text.append((char) ('!' + i % 59)));
    rig.lcd().show(text + "cut off");
    assertThat(String.join("", rig.chip.rows())).isEqualTo(text.toString());
  }

  @ParameterizedTest
  @CsvSource({
    "16x4, 2, 0, 0, 0x10",
    "16x4, 3, 0, 0, 0x50",
    "20x4, 2, 0, 0, 0x14",
    "20x4, 3, 19, 0, 0x67",
    "16x1, 0, 8, 0, 0x40",
    "16x1-linear, 0, 8, 0, 0x08",
    "40x4, 3, 1, 1, 0x41"
  })
  void cellsLieAtTheirAddresses(String size, int row, int column, int controller, int address) {
    rig = Rig.of(size);
    rig.lcd().print(row, column, "8");
    assertThat(rig.chip.ddram(controller, address)).isEqualTo('8');
  }

  @ParameterizedTest
  @CsvSource({"a00, 0xDF", "a02, 0xB0", "0b, 0xB2"})
  void theDegreeSignComesFromEachRom(String rom, int code) {
    rig = new Rig(LcdModule.DEFAULT.withRom(CharacterRom.parse(rom)), Rig.FOUR_BIT, Reads.NEVER);
    rig.lcd().show("5°C");
    assertThat(IntStream.range(0, 3).map(a -> rig.chip.ddram(0, a)))
        .containsExactly(0x35, code, 0x43);
    assertThat(rig.rows()).containsExactly("5°C", "");
  }

  @Test
  void whatHasNoDrawingIsOneQuestionMark() {
    rig.lcd().show("a中b𐀀ü", "ﾊﾟﾝ");
    assertThat(rig.rows()).containsExactly("a?b?ü", "ﾊﾟﾝ");
  }

  @Test
  void slowChipLosesNoLetterAfterClearOrHome() {
    rig.chip.setOscillatorHertz(190_000);
    Hd44780Controller controller = rig.controller();
    controller.clear();
    controller.write(new byte[] {'A', 'B'});
    assertThat(rig.rows()).containsExactly("AB", "");
    controller.home();
    controller.write(new byte[] {'H', 'i'});
    assertThat(rig.rows()).containsExactly("Hi", "");
  }

  @ParameterizedTest
  @MethodSource("dev.pilcd.hd44780.Rig#readers")
  void writesAfterReadingTheStatus(Rig each) {
    rig = each;
    Hd44780Controller controller = rig.controller();
    controller.readStatus();
    controller.write('A');
    assertThat(rig.rows()).containsExactly("A", "");
  }

  @ParameterizedTest
  @MethodSource("dev.pilcd.hd44780.Rig#writers")
  void oneChangedCellIsAtMostTwoBytes(Rig each) {
    rig = each;
    CharacterLcd lcd = rig.lcd();
    for (int cell = 0; cell < 32; cell++) {
      rig.bus.clock().delay(5_000_000);
      long before = rig.chip.state(0).bytesTaken();
      lcd.print(cell % 2, 15 - cell / 2, "x");
      assertThat(rig.chip.state(0).bytesTaken() - before).isBetween(1L, 2L);
    }
  }

  @Test
  void controlCharactersNeverReachTheChip() {
    rig.lcd().show("\ufeffa\0\1\33\177\u0085b\tc");
    assertThat(rig.rows()).containsExactly("ab c", "");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\r\n", "\n", "\r", ""})
  void wrapAndNewlineAreOneBreak(String lineEnd) {
    CharacterLcd lcd = rig.lcd();
    ("0123456789ABCDEF" + lineEnd + "two").chars().forEach(c -> lcd.print(Character.toString(c)));
    assertThat(rig.rows()).containsExactly("0123456789ABCDEF", "two");
  }

  @Test
  void longRowDoesNotDisplaceTheNext() {
    CharacterLcd lcd = rig.lcd();
    lcd.show("0123456789ABCDEFGH", "two", "three");
    assertThat(rig.rows()).containsExactly("0123456789ABCDEF", "two");
    lcd.clear();
    lcd.print("x");
    assertThat(rig.rows()).containsExactly("x", "");
  }

  @Test
  void glyphIsTheSameOnBothControllers() {
    rig = Rig.of("40x4");
    CharacterLcd lcd = rig.lcd();
    lcd.defineGlyph('^', Rig.ARROW);
    lcd.show("^", "", "", "^");
    assertThat(rig.chip.dotsAt(0, 0)).isEqualTo(Rig.ARROW);
    assertThat(rig.chip.dotsAt(3, 0)).isEqualTo(Rig.ARROW);
  }

  @Test
  void definingGlyphKeepsThePosition() {
    CharacterLcd lcd = rig.lcd();
    lcd.moveTo(0, 15);
    lcd.defineGlyph('^', Rig.ARROW);
    lcd.print("A^");
    assertThat(rig.rows()).containsExactly(" ".repeat(15) + "A", "▣");
    assertThat(rig.chip.dotsAt(1, 0)).isEqualTo(Rig.ARROW);
  }

  @Test
  void badInputMovesNoPin() {
    CharacterLcd lcd = rig.lcd();
    rig.bus.clearEdges();
    assertThatIllegalArgumentException().isThrownBy(() -> lcd.print(2, 0, "x"));
    assertThatIllegalArgumentException().isThrownBy(() -> lcd.moveTo(0, -1));
    assertThatIllegalArgumentException().isThrownBy(() -> lcd.printCode(256));
    assertThatIllegalArgumentException().isThrownBy(() -> lcd.defineGlyph(0, Rig.ARROW));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> lcd.defineGlyph('x', Glyph.ofBits(new int[10])));
    assertThatIllegalStateException().isThrownBy(() -> lcd.setBacklight(false));
    assertThat(rig.bus.edges()).isEmpty();
  }

  @Test
  void backlightStaysAsItWasSet() {
    rig = new Rig(LcdModule.DEFAULT, Rig.FOUR_BIT.withBacklight(27), Reads.BUSY_POLL);
    CharacterLcd lcd = rig.lcd();
    assertThat(rig.chip.isBacklightOn()).isTrue();
    lcd.setBacklight(false);
    lcd.show("dark");
    lcd.recover();
    assertThat(rig.chip.isBacklightOn()).isFalse();
    lcd.setBacklight(true);
    lcd.close();
    assertThat(rig.chip.isBacklightOn()).isTrue();
  }

  @Test
  void twoThreadsKeepTheirRows() {
    CharacterLcd lcd = rig.lcd();
    var other = CompletableFuture.runAsync(() -> countOn(lcd, 0, "upper "));
    countOn(lcd, 1, "lower ");
    other.join();
    assertThat(rig.rows()).containsExactly("upper 1000", "lower 1000");
  }

  private static void countOn(CharacterLcd lcd, int row, String label) {
    IntStream.rangeClosed(1, 1_000).forEach(i -> lcd.print(row, 0, label + i));
  }
}
