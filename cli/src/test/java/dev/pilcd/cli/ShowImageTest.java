package dev.pilcd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pilcd.kg057.PanelFrame;
import dev.pilcd.kg057.TestCard;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code kg057 show} makes of images. */
class ShowImageTest {
  private static final PanelFrame WHITE = PanelFrame.of((x, y) -> true);

  @TempDir private Path directory;

  private static List<String> glassOf(String output) {
    return output.lines().filter(line -> line.matches("\\p{InBraillePatterns}+")).toList();
  }

  private static List<String> show(Path image, String options) {
    String words = "kg057\nshow\n" + image + "\n" + options.replace(' ', '\n');
    return glassOf(Run.of((Object[]) words.split("\n")).succeeded().out());
  }

  private List<String> glassOf(PanelFrame frame) throws IOException {
    List<String> glass = show(Images.save(frame.toImage(), directory, "bmp"), "");
    assertThat(glass).hasSize(30);
    return glass;
  }

  @Test
  void theImageIsTurnedMirroredAndInverted() throws IOException {
    Path image = Images.save(Images.CORNER.toImage(), directory, "png");

    assertThat(show(image, "--rotate 180 --mirror --invert"))
        .isEqualTo(glassOf(PanelFrame.of((x, y) -> x >= 81 || y < 200)));
  }

  @Test
  void aThresholdAloneTurnsDitheringOff() throws IOException {
    var grey = new BufferedImage(4, 3, BufferedImage.TYPE_INT_RGB);
    Graphics2D g = grey.createGraphics();
    g.setColor(new Color(100, 100, 100));
    g.fillRect(0, 0, 4, 3);
    Path image = Images.save(grey, directory, "png");

    assertThat(show(image, "--threshold 100")).isEqualTo(glassOf(WHITE));
    assertThat(show(image, "--dither none")).isEqualTo(glassOf(PanelFrame.BLACK));
    assertThat(show(image, "--threshold 100 --dither ordered"))
        .isEqualTo(glassOf(PanelFrame.of((x, y) -> (x + y) % 2 == 0)));
  }

  @Test
  void theTestCardIsBuiltIn() throws IOException {
    assertThat(show(Path.of("test-card"), "")).isEqualTo(glassOf(TestCard.FRAME));
    Run.of("kg057", "show", "./test-card").failed(2, "no such file");
  }

  @Test
  void aGifPlaysOnlyWhenGivenTime() throws IOException {
    Path gif = directory.resolve("two.gif");
    ImageWriter writer = ImageIO.getImageWritersByFormatName("gif").next();
    try (var out = ImageIO.createImageOutputStream(gif.toFile())) {
      writer.setOutput(out);
      writer.prepareWriteSequence(null);
      writer.writeToSequence(new IIOImage(Images.CORNER.toImage(), null, null), null);
      writer.writeToSequence(new IIOImage(WHITE.toImage(), null, null), null);
      writer.endWriteSequence();
    }

    assertThat(show(gif, "")).isEqualTo(glassOf(Images.CORNER));
    assertThat(show(gif, "--seconds 0.5")).isEqualTo(glassOf(WHITE));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-", "/dev/stdin"})
  void aPipeIsRead(String name) throws IOException, InterruptedException {
    Process process = new ProcessBuilder(Run.inNewJvm("kg057", "show", name)).start();
    try (OutputStream in = process.getOutputStream()) {
      in.write(Files.readAllBytes(Images.save(Images.CORNER.toImage(), directory, "png")));
    }

    assertThat(glassOf(new String(process.getInputStream().readAllBytes(), UTF_8)))
        .isEqualTo(glassOf(Images.CORNER));
    assertThat(process.waitFor()).isZero();
  }
}
