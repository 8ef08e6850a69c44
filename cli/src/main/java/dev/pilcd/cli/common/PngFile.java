package dev.pilcd.cli.common;

import static dev.pilcd.internal.SafeText.quote;

import dev.pilcd.error.DisplayException;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** A place to save a picture, checked before any work is done. */
public final class PngFile {
  private final Path path;

  private PngFile(Path path) {
    this.path = path;
  }

  /**
   * Checks that the file can be written, without touching it.
   *
   * @throws IllegalArgumentException saying why it cannot
   */
  public static PngFile at(Path path) {
    Path directory = path.toAbsolutePath().getParent();
    if (directory == null || Files.isDirectory(path)) {
      throw refuse(path, "it is a directory. Give a file name.");
    }
    if (!Files.isDirectory(directory)) {
      throw refuse(path, "its directory does not exist. Create that first.");
    }
    if (!Files.isWritable(Files.exists(path) ? path : directory)) {
      throw refuse(path, "there is no permission. Choose another place.");
    }
    return new PngFile(path);
  }

  /**
   * Creates a directory if need be, and checks that a file in it can be written.
   *
   * @throws IllegalArgumentException saying why it cannot
   */
  public static PngFile in(Path directory, String name) {
    Path path = directory.resolve(name);
    try {
      if (!Files.isDirectory(directory)) {
        Files.createDirectories(directory);
      }
    } catch (IOException failure) {
      throw refuse(path, "its directory cannot be created. Choose another place.");
    }
    return at(path);
  }

  private static IllegalArgumentException refuse(Path path, String reason) {
    return new IllegalArgumentException("Cannot save a picture as " + quote(path) + ": " + reason);
  }

  void save(BufferedImage picture) {
    var png = new ByteArrayOutputStream();
    try {
      try (var stream = new MemoryCacheImageOutputStream(png)) {
        ImageIO.write(picture, "png", stream);
      }
      Files.write(path, png.toByteArray());
    } catch (IOException failure) {
      throw new DisplayException(
          "Cannot save " + quote(path) + ": " + failure.getMessage() + ".",
          "Free some space, or choose another place.",
          failure);
    }
  }
}
