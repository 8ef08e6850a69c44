package dev.pilcd.hd44780;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pilcd.hd44780.Layout.Alignment;
import dev.pilcd.hd44780.Layout.Wrap;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class LayoutTest {
  private final Rig rig = Rig.of("8x2");
  private final CharacterLcd lcd = rig.lcd();

  @ParameterizedTest
  @CsvSource({
    "LETTER, LEFT, one two three four five, one two, three fo",
    "NONE, LEFT, 12345678, 12345678, ''",
    "NONE, LEFT, 123456789|two, 12345678, two",
    "NONE, RIGHT, a|bc, '       a', '      bc'",
    "LETTER, CENTER, 12345678abc, 12345678, '  abc'",
    "WORD, LEFT, one three four, one, three",
    "WORD, RIGHT, one  three, '     one', '   three'",
    "WORD, LEFT, 'one four                                           x', one four, x",
    "WORD, LEFT, 'one four |x', one four, x",
    "WORD, LEFT, a 1234567890, a, 12345678",
    "WORD, LEFT, ' 1234567890', ' 1234567', 890"
  })
  void wrapsAndAligns(Wrap wrap, Alignment alignment, String text, String upper, String lower) {
    lcd.show(new Layout(wrap, alignment), text.replace('|', '\n'));
    assertThat(rig.rows()).containsExactly(upper, lower);
  }

  @Test
  void rowsAndFieldsLeaveNothingOfTheOld() {
    lcd.show("12345678", "abcdefgh");
    lcd.showRow(0, "x\ny");
    lcd.draw(1, 2, Widget.text(4, Alignment.RIGHT, "9%"));
    lcd.draw(0, 6, Widget.text(2, Alignment.LEFT, "long"));
    assertThat(rig.rows()).containsExactly("x     lo", "ab  9%gh");
  }

  @Test
  void onlyTheStartOfHugeTextIsRead() {
    lcd.show("a".repeat(5_000_000) + "\nb", "c".repeat(5_000_000));
    assertThat(rig.rows()).containsExactly("aaaaaaaa", "cccccccc");
    lcd.show("\0".repeat(CharacterLcd.LONGEST_TEXT - 1) + "ab");
    assertThat(rig.rows()).containsExactly("a", "");
  }

  @Test
  void marksCountForNothingHoweverMany() {
    lcd.show("e\u0301\u200b\u200b\u200b".repeat(40));
    assertThat(rig.rows()).containsOnly("éééééééé");
  }

  @Test
  void batchNeverShowsItsSteps() {
    lcd.show("same");
    rig.bus.clearEdges();
    lcd.batch(
        () -> {
          lcd.clear();
          lcd.batch(() -> lcd.print("sa"));
          lcd.print("me");
        });
    assertThat(rig.bus.edges()).isEmpty();
  }

  @Test
  void consoleScrollsOnlyWhenSomethingFollows() {
    LcdConsole console = lcd.console();
    console.append("one\ntwo\n12345678\r");
    console.append("\n\u001a");
    assertThat(rig.rows()).containsExactly("two", "12345678");
    console.append('\n');
    assertThat(rig.rows()).containsExactly("12345678", "");
    console.append("gone\fnew ").append(null);
    assertThat(rig.rows()).containsExactly("new null", "");
  }

  @Test
  void consoleTakesBackTheWrapOfLetterThatWasNotWhole() {
    lcd.setCursor(CursorStyle.UNDERLINE);
    lcd.defineGlyph(0x1F600, Rig.ARROW);
    LcdConsole console = lcd.console();
    "top\n123456😀e\u0301".chars().forEach(c -> console.append((char) c));
    assertThat(rig.rows().get(0)).isEqualTo("top");
    assertThat(rig.rows().get(1)).matches("123456.é");
    assertThat(rig.chip.dotsAt(1, 6)).isEqualTo(Rig.ARROW);
  }

  @Test
  void consoleShowsTheEndOfHugeText() {
    lcd.console().append("line\n".repeat(1_000_000) + "e" + "\u0301".repeat(500) + "nd\n");
    assertThat(rig.rows().get(0)).isEqualTo("line");
    assertThat(rig.rows().get(1)).matches(".nd");
  }

  @ParameterizedTest
  @EnumSource(Wrap.class)
  void consoleDoesNotMindWhereTextIsSplit(Wrap wrap) {
    var layout = new Layout(wrap, Alignment.CENTER);
    var parts =
        List.of(
            "a", "word", " ", "\r", "\n", "\r\n", "u\u0308", "👩\u200d🔧", "🇩🇪", "ｶﾞ", "\t", "€");
    var random = new Random(7);
    for (int round = 0; round < 100; round++) {
      var text = new StringBuilder();
      random.ints(14, 0, parts.size()).forEach(part -> text.append(parts.get(part)));
      lcd.console(layout).append(text);
      List<String> whole = rig.rows();
      LcdConsole console = lcd.console(layout);
      lcd.batch(() -> text.chars().forEach(c -> console.append((char) c)));
      assertThat(rig.rows()).as(text.toString()).isEqualTo(whole);
    }
  }
}
