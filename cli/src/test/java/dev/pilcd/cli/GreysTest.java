package dev.pilcd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pilcd.kg057.DotOrder;
import dev.pilcd.kg057.DpiFormat;
import dev.pilcd.kg057.PanelFrame;
import dev.pilcd.kg057.sim.DpiModel;
import dev.pilcd.kg057.sim.SimulatedDpi;
import dev.pilcd.sim.Board;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GreysTest {
  private static final PanelFrame BANDS = PanelFrame.ofLevels((x, y) -> x / 80);

  @TempDir Path directory;
  private Path image;

  @BeforeEach
  void saveImage() throws IOException {
    image = Images.save(BANDS.toImage(), directory, "png");
  }

  @Test
  void theConfigIsTallerAndRefusedOnAPi3() {
    SimulatedDpi.attach(new Board(), directory, DpiModel.PI_3).close();
    String pi3 = "--sysfs=" + directory.resolve("sys");
    String plain = Run.of("kg057", "dpi-config", pi3).succeeded().out();
    String tall =
        Run.of("kg057", "dpi-config", "--greys=4", "--sysfs", directory.resolve("no/sys"))
            .succeeded()
            .out();
    assertThat(tall.lines().filter(line -> !line.contains("four greys")))
        .containsExactlyElementsOf(plain.replace("=1197,", "=3597,").lines().toList());

    Run refused = Run.of("kg057", "dpi-config", "--greys=4", pi3);
    refused.failed(1, "at most 2048", "Pi 4 or 5");
    assertThat(refused.out()).isEmpty();
  }

  @Test
  void aSavedWiringFileGivesGreysToTheDumpAndTheSimulator() throws IOException {
    Path wiring = directory.resolve("panel.wiring");
    Path raw = directory.resolve("scan.raw");
    Path png = directory.resolve("glass.png");
    Run.of("kg057", "wiring", "--bus=dpi", "--greys=4", "--save", wiring).succeeded();

    Run.of("kg057", "dpi-dump", image, "--config", wiring, "--bits=16", "--out", raw).succeeded();
    assertThat(raw).hasBinaryContent(DpiFormat.bytesOf(BANDS, 16, DotOrder.D3_LEFT, 4));

    var earlier = temporaryOutputs();
    Run show = Run.of("kg057", "show", image, "--config", wiring, "--bus=sim", "--png", png);
    assertThat(show.succeeded().out()).contains("75.5 Hz, dpi");
    var glass = ImageIO.read(png.toFile());
    assertThat(IntStream.range(0, 320).map(x -> glass.getRGB(120 + 3 * x, 76) & 0xFF).distinct())
        .hasSize(4)
        .isSorted();
    assertThat(temporaryOutputs()).isSubsetOf(earlier);
  }

  private static List<Path> temporaryOutputs() throws IOException {
    try (Stream<Path> files = Files.list(Path.of(System.getProperty("java.io.tmpdir")))) {
      return files.filter(file -> file.getFileName().toString().startsWith("pilcd-dpi")).toList();
    }
  }

  @Test
  void whatCannotShowGreysIsRefused() throws IOException {
    Run.of("kg057", "wiring", "--greys=4", "--bus=pigpiod").failed(2, "too slowly", "--bus dpi");
    Run.of("kg057", "show", image, "--greys=3").failed(2, "Give 4, or 2");
    Run.of("kg057", "show", image, "--greys=4", "--fast-clock").failed(2, "75 Hz");
    Path wiring =
        Files.writeString(
            directory.resolve("w"), "pilcd-wiring 1\nchip kg057\nbus pigpio\ngreys 4\n");
    Run.of("kg057", "wiring", "--config", wiring).failed(2, "line 4", "too slowly");
  }
}
