package dev.pilcd.hd44780;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pilcd.hd44780.Hd44780Settings.Reads;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GlyphSharingTest {
  /** Letters that ROM A00 lacks. */
  private static final String EIGHT = "àáâèéêùú";

  private Rig rig;
  private CharacterLcd lcd;
  private ShapeWatcher watcher;

  @BeforeEach
  void open() {
    open(Rig.of("16x2"));
  }

  private void open(Rig newRig) {
    rig = newRig;
    lcd = rig.lcd();
    watcher = ShapeWatcher.on(rig);
  }

  @AfterEach
  void noCellChangedShape() {
    assertThat(watcher.faults).isEmpty();
    assertThat(rig.chip.violations()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"a00, Grüße €, 0xF5", "a00, Gru\u0308ße €, 0xF5", "a02, Gru\u0308ße €, 0xFC"})
  void eachLetterTakesOneCellFromRomOrGlyphRam(String rom, String text, int umlaut) {
    open(new Rig(LcdModule.DEFAULT.withRom(CharacterRom.parse(rom)), Rig.FOUR_BIT, Reads.NEVER));
    lcd.show(text);
    assertThat(rig.rows().get(0)).isEqualTo("Grüße €");
    assertThat(rig.chip.ddram(0, 2)).isEqualTo(umlaut);
    assertThat(rig.chip.ddram(0, 6)).isLessThan(8);
  }

  @Test
  void pastEightLettersTheRestArePlainUntilThereIsRoom() {
    lcd.show("", EIGHT + EIGHT);
    assertThat(watcher.glyphRowsChanged).isPositive();
    lcd.print(0, 0, "čř中");
    assertThat(rig.rows()).containsExactly("cr?", EIGHT + EIGHT);
    lcd.print(1, 0, "-");
    assertThat(rig.rows().get(0)).isEqualTo("cr?");
    lcd.print(1, 8, "-");
    assertThat(rig.rows()).containsExactly("čr?", "-áâèéêùú-áâèéêùú");
  }

  @Test
  void allEightCanChangeAtOnce() {
    lcd.show(EIGHT);
    lcd.show("čăőřěňćű");
    assertThat(rig.rows()).containsExactly("čăőřěňćű", "");
  }

  @Test
  void loadedGlyphsAreNotSentAgain() {
    lcd.show("é");
    lcd.show("è");
    lcd.clear();
    long before = rig.chip.state(0).bytesTaken();
    lcd.show("éè");
    assertThat(rig.chip.state(0).bytesTaken() - before).isEqualTo(3);
    assertThat(rig.rows()).containsExactly("éè", "");
  }

  @Test
  void equalDotsShareOneSlotWhereverTheyComeFrom() {
    lcd.show("é^");
    Glyph dots = rig.chip.dotsAt(0, 0);
    lcd.defineGlyph('^', dots);
    lcd.draw(0, 2, dots);
    assertThat(IntStream.of(1, 2).map(at -> rig.chip.ddram(0, at)))
        .containsOnly(rig.chip.ddram(0, 0));
  }

  @Test
  void usersGlyphTakesTheSlotOfTheLastLetter() {
    lcd.show(EIGHT);
    lcd.draw(1, 0, Rig.ARROW);
    assertThat(rig.rows().get(0)).isEqualTo("àáâèéêùu");
    assertThat(rig.chip.dotsAt(1, 0)).isEqualTo(Rig.ARROW);
    lcd.showRow(1, "");
    assertThat(rig.rows()).containsExactly(EIGHT, "");
  }

  @Test
  void rawLineFeedIsSlotTwoAndMovesItsLetterElsewhere() {
    lcd.defineCode(2, Rig.ARROW);
    lcd.show("àáâ");
    assertThat(rig.chip.ddram(0, 2)).isEqualTo(2);
    lcd.printCode(0x0A);
    lcd.print("!");
    assertThat(rig.rows().get(0)).matches("àáâ.!");
    assertThat(rig.chip.ddram(0, 3)).isEqualTo(0x0A);
    assertThat(rig.chip.dotsAt(0, 3)).isEqualTo(Rig.ARROW);
  }

  @Test
  void anyNumberOfGlyphsCanBeDefinedAndAnimated() {
    IntStream.range(0, 20).forEach(i -> lcd.defineGlyph('a' + i, Glyph.ofBits(i + 1)));
    lcd.show("tbcdefgha");
    assertThat(rig.chip.dotsAt(0, 0)).isEqualTo(Glyph.ofBits(20));
    assertThat(rig.chip.ddram(0, 8)).isEqualTo('a');
    lcd.defineGlyph('t', Rig.ARROW);
    assertThat(rig.chip.dotsAt(0, 0)).isEqualTo(Rig.ARROW);
    lcd.removeGlyph('b');
    assertThat(rig.chip.ddram(0, 1)).isEqualTo('b');
    assertThat(rig.chip.dotsAt(0, 8)).isEqualTo(Glyph.ofBits(1));
  }

  @Test
  void eachChipHasEightOfItsOwn() {
    open(Rig.of("40x4"));
    lcd.show(EIGHT, "č", "", "čăőřěňćű");
    assertThat(rig.rows()).containsExactly(EIGHT, "c", "", "čăőřěňćű");
  }

  @Test
  void theTallFontHasFourSlots() {
    var module = LcdModule.DEFAULT.withGeometry(Geometry.of(8, 1)).withFont(LcdFont.DOTS_5X10);
    open(new Rig(module, Rig.FOUR_BIT, Reads.NEVER));
    Glyph tall = Glyph.ofBits(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11);
    lcd.show("àáâè");
    lcd.draw(0, 7, tall);
    assertThat(rig.chip.dotsAt(0, 7)).isEqualTo(tall);
    assertThat(IntStream.range(0, 4).map(at -> rig.chip.ddram(0, at)))
        .containsExactly(0, 2, 4, (int) 'e');
  }
}
