package dev.pilcd.hd44780;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pilcd.hd44780.Layout.Alignment;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class TerminalTextTest {
  private static final String GREEN_OK = "\033[32mOK\033(B\033[m";

  private final Rig rig = Rig.of("16x2");
  private final CharacterLcd lcd = rig.lcd();

  @Test
  void everyCallLeavesEscapeSequencesOut() {
    List<Consumer<String>> calls =
        List.of(
            lcd::show,
            lcd::print,
            text -> lcd.show(text, ""),
            text -> lcd.showRow(0, text),
            text -> lcd.print(0, 0, text),
            text -> lcd.draw(0, 0, Widget.text(2, Alignment.RIGHT, text)),
            text -> lcd.startMarquee(0, text, Duration.ofSeconds(1)),
            text -> lcd.console().append(text),
            text -> lcd.console().append("\033]52;c;" + "A".repeat(20_000) + "\007" + text));
    for (Consumer<String> call : calls) {
      lcd.clear();
      call.accept(GREEN_OK);
      assertThat(rig.rows()).containsExactly("OK", "");
    }
  }

  @Test
  void bigDigitsLeaveThemOutToo() {
    lcd.draw(0, 0, Widget.bigDigits(7, 2, "42"));
    List<String> plain = rig.rows();
    lcd.clear();
    lcd.draw(0, 0, Widget.bigDigits(7, 2, "\033[1m42\033[m"));
    assertThat(rig.rows()).isEqualTo(plain);
  }

  @Test
  void anOverwritingConsoleReplacesTheLineWhereverTheTextIsCut() {
    String text = "copy\r\r\n100% of a long file name\r\033[K20%\r30%\r";
    for (int cut = 0; cut <= text.length(); cut++) {
      lcd.overwritingConsole(Layout.DEFAULT).append(text, 0, cut).append(text.substring(cut));
      assertThat(rig.rows()).containsExactly("copy", "30%");
    }
  }

  @Test
  void aConsoleTakesASequenceACharacterAtATime() {
    LcdConsole console = lcd.console();
    GREEN_OK.chars().forEach(next -> console.append((char) next));
    assertThat(rig.rows()).containsExactly("OK", "");
  }
}
