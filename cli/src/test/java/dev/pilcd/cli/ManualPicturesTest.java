package dev.pilcd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pilcd.bus.mock.MockBus;
import dev.pilcd.hd44780.CharacterLcd;
import dev.pilcd.hd44780.CharacterRom;
import dev.pilcd.hd44780.Geometry;
import dev.pilcd.hd44780.Hd44780Wiring;
import dev.pilcd.hd44780.LcdModule;
import dev.pilcd.hd44780.sim.SimulatedHd44780;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the manual's wiring pictures to the command's, and redraws all its pictures if asked. */
class ManualPicturesTest {
  private static final String REDRAW = "pilcd.redraw";
  private static final String HOW =
      "mvn -Dquick test -pl cli -am -Dtest=ManualPicturesTest -D" + REDRAW;
  private static final int GAP = 24;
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

  /** These are not compared, since fonts and smoothing differ by machine. */
  @Test
  void theSimulatorDrawsTheOthersWithNoViolations() throws IOException {
    Run.of("demo", "--png", directory).succeeded();
    Files.copy(directory.resolve("all.png"), placeFor("displays.png"), REPLACE_EXISTING);
    saveSideBySide("widgets.png", module(ManualScenes::clock), module(ManualScenes::gauges));
    saveSideBySide("greys.png", panel(2), panel(4));
  }

  private static BufferedImage module(Consumer<CharacterLcd> scene) {
    var module = LcdModule.generic(Geometry.of(20, 4), CharacterRom.A00);
    try (var bus = new MockBus()) {
      var chip = SimulatedHd44780.attach(bus.board(), module, Hd44780Wiring.DEFAULT);
      try (var lcd = CharacterLcd.open(bus, module, Hd44780Wiring.DEFAULT)) {
        scene.accept(lcd);
        assertThat(chip.violations()).isEmpty();
        return chip.picture();
      }
    }
  }

  private BufferedImage panel(int greys) throws IOException {
    Path scene = directory.resolve("scene.png");
    Path glass = directory.resolve("glass.png");
    ImageIO.write(ManualScenes.lake(greys > 2), "png", scene.toFile());
    Run.of("kg057", "show", scene, "--greys", greys, "--dither", "diffusion", "--png", glass)
        .succeeded();
    return ImageIO.read(glass.toFile());
  }

  private Path placeFor(String name) {
    return (Boolean.getBoolean(REDRAW) ? IMAGES : directory).resolve(name);
  }

  private void saveSideBySide(String name, BufferedImage left, BufferedImage right)
      throws IOException {
    int second = left.getWidth() + GAP;
    var both =
        new BufferedImage(second + right.getWidth(), left.getHeight(), BufferedImage.TYPE_INT_ARGB);
    Graphics2D g = both.createGraphics();
    g.drawImage(left, 0, 0, null);
    g.drawImage(right, second, 0, null);
    g.dispose();
    ImageIO.write(both, "png", placeFor(name).toFile());
  }
}
