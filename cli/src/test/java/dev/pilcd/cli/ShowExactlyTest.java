package dev.pilcd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pilcd.kg057.Kg057Wiring;
import dev.pilcd.kg057.PanelFrame;
import dev.pilcd.kg057.sim.DpiModel;
import dev.pilcd.kg057.sim.SimulatedDpi;
import dev.pilcd.kg057.sim.SimulatedKg057;
import dev.pilcd.sim.Board;
import dev.pilcd.sim.pigpiod.SimulatedPigpiod;
import dev.pilcd.sim.pigpiod.SimulatedPigpiodSettings;
import java.awt.Font;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.concurrent.FutureTask;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The whole way from a file, through the command and simulated DPI or waves, to the glass. */
class ShowExactlyTest {
  @TempDir Path directory;

  @Test
  void aPhotographIsExact() throws Exception {
    var photo = new BufferedImage(640, 480, BufferedImage.TYPE_INT_RGB);
    var grain = new Random(1);
    for (int y = 0; y < 480; y++) {
      for (int x = 0; x < 640; x++) {
        photo.setRGB(x, y, (x / 3 << 16) | (y / 2 << 8) | grain.nextInt(256));
      }
    }
    Path file = Images.save(photo, directory, "jpg");
    assertShows(DpiModel.PI_3, file, PanelFrame.read(file));
  }

  @Test
  void aDashboardIsExact() throws Exception {
    PanelFrame dashboard = dashboard("21.5°C");
    assertShows(DpiModel.PI_4, Images.save(dashboard.toImage(), directory, "png"), dashboard);
  }

  @Test
  void eachFrameOfAGifIsExact() throws Exception {
    PanelFrame[] frames = {Images.CORNER, dashboard("1"), dashboard("22")};
    assertShows(DpiModel.PI_5, endlessGif(frames), frames);
  }

  private static PanelFrame dashboard(String reading) {
    return PanelFrame.draw(
        g -> {
          g.drawString("Greenhouse", 10, 26);
          g.setFont(new Font(Font.SANS_SERIF, Font.BOLD, 60));
          g.drawString(reading, 40, 130);
          g.drawRect(10, 204, 299, 25);
          g.fillRect(13, 207, 180, 20);
        });
  }

  private void assertShows(DpiModel model, Path file, PanelFrame... frames) throws Exception {
    assertShowsByDpi(model, file, frames);
    assertShowsByWaves(file, frames);
  }

  private static void assertShowsByWaves(Path file, PanelFrame... frames) throws Exception {
    var board = new Board();
    var glass = SimulatedKg057.attach(board, Kg057Wiring.DEFAULT);
    try (var daemon =
        SimulatedPigpiod.start(
            board,
            SimulatedPigpiodSettings.DEFAULT.withDelays(SimulatedPigpiodSettings.Delays.SHORT))) {
      awaitFrames(glass, frames, "kg057", "show", file, Run.busOption(daemon));
      // In real time a busy machine can starve a stream, which repeats rows.
      assertThat(glass.violations()).allMatch(each -> each.symbol().equals("rows"));
      assertThat(daemon.misuses()).isEmpty();
    }
  }

  private void assertShowsByDpi(DpiModel model, Path file, PanelFrame... frames) throws Exception {
    var board = new Board();
    var glass = SimulatedKg057.attach(board, Kg057Wiring.DEFAULT);
    try (var output = SimulatedDpi.attach(board, directory, model);
        var daemon = SimulatedPigpiod.start(board)) {
      // The command runs in real time, and on a busy machine the simulated output starts late.
      Path sysfs = output.settings().sysfs();
      Files.writeString(sysfs.resolve("class/graphics/fb0/blank"), "0");
      while (!output.isRunning()) {
        Thread.sleep(5);
      }
      String disp = "--disp-bus=pigpiod:" + daemon.host() + ":" + daemon.port();
      awaitFrames(glass, frames, "kg057", "show", file, "--bus=dpi", disp, "--sysfs=" + sysfs);
      assertThat(glass.violations()).isEmpty();
    }
  }

  private static void awaitFrames(SimulatedKg057 glass, PanelFrame[] frames, Object... words)
      throws Exception {
    var command = new FutureTask<>(() -> Run.of(words));
    var thread = new Thread(command);
    thread.start();
    try {
      // The test's time-out ends a wait that is in vain.
      for (PanelFrame frame : frames) {
        while (!glass.frame().equals(frame)) {
          assertThat(command.isDone() ? command.get() : null).as("an early end").isNull();
          Thread.sleep(5);
        }
      }
    } finally {
      thread.interrupt();
      thread.join();
    }
    assertThat(glass.isDisplayOn()).isFalse();
  }

  private Path endlessGif(PanelFrame... frames) throws IOException {
    Path file = directory.resolve("film.gif");
    ImageWriter writer = ImageIO.getImageWritersByFormatName("gif").next();
    try (var out = ImageIO.createImageOutputStream(file.toFile())) {
      writer.setOutput(out);
      writer.prepareWriteSequence(null);
      for (PanelFrame frame : frames) {
        BufferedImage image = frame.toImage();
        IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
        String format = metadata.getNativeMetadataFormatName();
        var tree = (IIOMetadataNode) metadata.getAsTree(format);
        ((IIOMetadataNode) tree.getElementsByTagName("GraphicControlExtension").item(0))
            .setAttribute("delayTime", "30");
        var loop = new IIOMetadataNode("ApplicationExtension");
        loop.setAttribute("applicationID", "NETSCAPE");
        loop.setAttribute("authenticationCode", "2.0");
        loop.setUserObject(new byte[] {1, 0, 0});
        tree.appendChild(new IIOMetadataNode("ApplicationExtensions")).appendChild(loop);
        metadata.setFromTree(format, tree);
        writer.writeToSequence(new IIOImage(image, null, metadata), null);
      }
      writer.endWriteSequence();
    }
    return file;
  }
}
