package dev.pilcd.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TerminalEscapesTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "\033[32m",
        "\033(B\033[m",
        "\033[m\017",
        "\033[38:2::1:2:3m",
        "\033[?25l",
        "\033[2 q",
        "\033]0;Grüße\007",
        "\033]8;;http://pi.local/\033\\",
        "\033P1$r\0070m\033\\",
        "\033Ptmux;\033\033]0;title\007\033\\",
        "\033Xa\033\\\033^b\033\\\033_Gc\033\\",
        "\033ktitle\033\\",
        "\033c\033]R",
        "\033]P1ff8000",
        "\0337\0338\033M\033=",
        "\033#8\033%G\033$)C",
        "\2331;31m",
        "\2350;title\234",
        "\220data\234",
        "\033[3\033[0m",
        "\033]0;cancelled\030"
      })
  void aSequenceIsLeftOutWhereverTheStreamIsCut(String sequence) {
    String text = "O" + sequence + "K";
    assertThat(TerminalEscapes.strip(text)).isEqualTo("OK");
    for (int cut = 0; cut <= text.length(); cut++) {
      var stream = new TerminalEscapes();
      assertThat(stream.filter(text.substring(0, cut)) + stream.filter(text.substring(cut)))
          .isEqualTo("OK");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"\033", "\033[1;", "\033(", "\033]0;title", "\033Pdata", "\233"})
  void anUnterminatedSequenceEndsWithItsLine(String start) {
    assertThat(TerminalEscapes.strip("a" + start)).isEqualTo("a");
    assertThat(TerminalEscapes.strip("a" + start + "\nb")).isEqualTo("a\nb");
  }

  @Test
  void cleanTextIsNotCopied() {
    String text = "[32m 21.5°C\t€\r\n";
    assertThat(TerminalEscapes.strip(text)).isSameAs(text);
  }
}
