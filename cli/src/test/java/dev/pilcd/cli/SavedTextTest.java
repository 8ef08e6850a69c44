package dev.pilcd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pilcd.fcd1621.Fcd1621Config;
import dev.pilcd.fcd1621.Glass;
import dev.pilcd.hd44780.Hd44780Config;
import dev.pilcd.kg057.Kg057Config;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every kind of text input, in each encoding and with each line end that editors save. */
class SavedTextTest {
  private static final Path SAMPLES = Path.of("src/test/resources/dev/pilcd/cli/wiring-v1");

  @TempDir private Path directory;

  record Style(String encoding, boolean marked, String lineEnd, boolean endsLastLine) {
    byte[] save(String text) {
      String lines = String.join(lineEnd, text.lines().toList());
      return ((marked ? "\uFEFF" : "") + lines + (endsLastLine ? lineEnd : ""))
          .getBytes(Charset.forName(encoding));
    }
  }

  static List<Style> styles() {
    var styles = new ArrayList<Style>();
    for (String encoding : List.of("UTF-8", "UTF-16LE", "UTF-16BE")) {
      for (String lineEnd : List.of("\n", "\r\n", "\r")) {
        for (boolean marked : List.of(false, true)) {
          styles.add(new Style(encoding, marked, lineEnd, false));
          styles.add(new Style(encoding, marked, lineEnd, true));
        }
      }
    }
    return styles;
  }

  @ParameterizedTest(name = "[{index}]")
  @MethodSource("styles")
  void wiringFiles(Style style) throws IOException {
    assertReadsAlike(style, "hd44780", file -> Hd44780Config.read(file).asMap());
    assertReadsAlike(style, "fcd1621", file -> Fcd1621Config.read(file).asMap());
    assertReadsAlike(style, "kg057", file -> Kg057Config.read(file).asMap());
  }

  @ParameterizedTest(name = "[{index}]")
  @MethodSource("styles")
  void glassFiles(Style style) throws IOException {
    assertThat(Glass.read(save(style, Glass.TS119.toFileText()))).isEqualTo(Glass.TS119);
  }

  @ParameterizedTest(name = "[{index}]")
  @MethodSource("styles")
  void standardInput(Style style) {
    InputStream realIn = System.in;
    System.setIn(new ByteArrayInputStream(style.save("gone\n21°C\n5 Ω")));
    try {
      assertThat(Run.of("hd44780", "print", "-").succeeded().out())
          .containsSubsequence("│21°C            │", "│5 Ω             │");
    } finally {
      System.setIn(realIn);
    }
  }

  private void assertReadsAlike(Style style, String chip, Function<Path, Object> reader)
      throws IOException {
    Path sample = SAMPLES.resolve(chip + ".wiring");
    assertThat(reader.apply(save(style, Files.readString(sample)))).isEqualTo(reader.apply(sample));
  }

  private Path save(Style style, String text) throws IOException {
    return Files.write(directory.resolve("saved"), style.save(text));
  }
}
