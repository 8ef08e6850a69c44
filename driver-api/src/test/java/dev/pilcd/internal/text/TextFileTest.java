package dev.pilcd.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.pilcd.internal.text.TextFile.Line;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFileTest {
  private static TextFile read(byte[] bytes) throws IOException {
    return TextFile.read("test file", new ByteArrayInputStream(bytes));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void readsAnyEncodingLineEndsAndSpaces(String encoding) throws IOException {
    for (String mark : new String[] {"", "\uFEFF"}) {
      String text = mark + "# title\r\n\u00A0a \t b # note\r\r° \n";
      assertThat(read(text.getBytes(encoding)).lines())
          .containsExactly(new Line(2, "a b"), new Line(4, "°"));
    }
  }

  @Test
  void aCodePageIsFineInACommentAndNamedElsewhere() throws IOException {
    assertThat(read("a # 5°C".getBytes(ISO_8859_1)).lines()).containsExactly(new Line(1, "a"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read("a\n5°C".getBytes(ISO_8859_1)))
        .withMessageContaining("test file, line 2: This is not UTF-8");
  }

  @Test
  void refusesAnEndlessInput() {
    var endless =
        new InputStream() {
          @Override
          public int read() {
            return 'x';
          }
        };
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TextFile.read("test file", endless))
        .withMessageContaining("64 KiB");
  }

  @Test
  void saysWhyAFileCannotBeRead(@TempDir Path directory) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TextFile.read("glass file", directory))
        .withMessageContaining("it is a directory");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TextFile.read("glass file", directory.resolve("absent")))
        .withMessageContaining("no such file");
  }
}
