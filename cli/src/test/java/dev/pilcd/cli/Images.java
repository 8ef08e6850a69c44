package dev.pilcd.cli;

import dev.pilcd.kg057.PanelFrame;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import javax.imageio.ImageIO;

final class Images {
  /** It has no symmetry, so that a mirrored or shifted picture differs from it. */
  static final PanelFrame CORNER = PanelFrame.of((x, y) -> x < 81 && y < 40);

  private Images() {}

  static Path save(BufferedImage image, Path directory, String format) throws IOException {
    Path file = directory.resolve("image." + format);
    ImageIO.write(image, format, file.toFile());
    return file;
  }
}
