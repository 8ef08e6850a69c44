package dev.pilcd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the manual's wiring pictures to the command's, and redraws all its pictures if asked. */
class ManualPicturesTest {
  private static final String REDRAW = "pilcd.redraw";
  private static final String HOW =
      "mvn -Dquick test -pl cli -am -Dtest=ManualPicturesTest -D" + REDRAW;
  private static final Path IMAGES = Path.of("../docs/images");

  @TempDir private Path directory;

  @ParameterizedTest
  @CsvSource({
    "wiring-hd44780.svg, hd44780 wiring",
    "wiring-hd44780-backpack.svg, hd44780 wiring --bus i2c:1",
    "wiring-fcd1621.svg, fcd1621 wiring",
    "wiring-kg057.svg, kg057 wiring --bus dpi"
  })
  void aWiringPictureIsWhatTheCommandDraws(String name, String command) throws IOException {
    Path drawn = directory.resolve(name);
    Run.of((Object[]) (command + " --picture " + drawn).split(" ")).succeeded();
    if (Boolean.getBoolean(REDRAW)) {
      Files.copy(drawn, IMAGES.resolve(name), REPLACE_EXISTING);
    }
    assertThat(IMAGES.resolve(name))
        .usingCharset(UTF_8)
        .as("Redraw with: " + HOW)
        .hasSameTextualContentAs(drawn, UTF_8);
  }
}
