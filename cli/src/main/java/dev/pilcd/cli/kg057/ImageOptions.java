package dev.pilcd.cli.kg057;

import dev.pilcd.kg057.PanelFrame;
import java.nio.file.Path;
import picocli.CommandLine.Parameters;

/** The image to show, and how it becomes a frame. */
final class ImageOptions {
  @Parameters(paramLabel = "IMAGE", description = "A PNG, JPEG, BMP or GIF file, scaled to fit.")
  private Path image = Path.of("");

  PanelFrame frame() {
    return ImageFile.read(image);
  }
}
