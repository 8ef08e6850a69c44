package dev.pilcd.cli.kg057;

import static dev.pilcd.internal.SafeText.quote;
import static dev.pilcd.kg057.PanelFrame.HEIGHT;
import static dev.pilcd.kg057.PanelFrame.WIDTH;

import dev.pilcd.kg057.PanelFrame;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Iterator;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** Reads an image file as a frame: scaled to fit, over black, and white from half brightness. */
final class ImageFile {
  private static final int LARGEST_MIB = 32;
  private static final int LONGEST_SIDE = 16_384;
  private static final int MOST_MEGAPIXELS = 50;

  private ImageFile() {}

  static PanelFrame read(Path path) {
    byte[] bytes = bytesOf(path);
    try {
      return toFrame(decode(bytes));
    } catch (IOException | RuntimeException failure) {
      // On a damaged file, ImageIO throws unchecked exceptions of many kinds.
      String reason =
          failure instanceof Refusal
              ? String.valueOf(failure.getMessage())
              : "it is damaged or cut short. Save it again as a PNG.";
      throw refuse(path, reason, failure);
    }
  }

  private static byte[] bytesOf(Path path) {
    try (InputStream in = Files.newInputStream(path)) {
      byte[] bytes = in.readNBytes((LARGEST_MIB << 20) + 1);
      if (bytes.length > LARGEST_MIB << 20) {
        throw new Refusal("it is larger than " + LARGEST_MIB + " MiB. Scale it down first.");
      }
      return bytes;
    } catch (NoSuchFileException failure) {
      throw refuse(path, "there is no such file.", failure);
    } catch (AccessDeniedException failure) {
      throw refuse(path, "there is no permission to read it.", failure);
    } catch (IOException failure) {
      throw refuse(path, String.valueOf(failure.getMessage()), failure);
    }
  }

  private static IllegalArgumentException refuse(Path path, String reason, Exception cause) {
    return new IllegalArgumentException("Cannot show " + quote(path) + ": " + reason, cause);
  }

  private static BufferedImage decode(byte[] bytes) throws IOException {
    try (var in = new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes))) {
      Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
      if (!readers.hasNext()) {
        throw new Refusal("it is not a PNG, JPEG, BMP or GIF image.");
      }
      ImageReader reader = readers.next();
      try {
        reader.setInput(in, true, true);
        return reader.read(0, thinning(reader));
      } finally {
        reader.dispose();
      }
    }
  }

  /** Checks the size in the header, and skips pixels so that a photograph fits a Pi's memory. */
  private static ImageReadParam thinning(ImageReader reader) throws IOException {
    int width = reader.getWidth(0);
    int height = reader.getHeight(0);
    if (Math.max(width, height) > LONGEST_SIDE || width * height > MOST_MEGAPIXELS * 1_000_000) {
      throw new Refusal(
          "it has %sx%s pixels, and the limit is %s a side and %s million in all. Scale it down."
              .formatted(width, height, LONGEST_SIDE, MOST_MEGAPIXELS));
    }
    int step = Math.max(1, Math.max(width / WIDTH, height / HEIGHT) / 2);
    ImageReadParam param = reader.getDefaultReadParam();
    param.setSourceSubsampling(step, step, 0, 0);
    return param;
  }

  private static PanelFrame toFrame(BufferedImage image) {
    double scale = Math.min((double) WIDTH / image.getWidth(), (double) HEIGHT / image.getHeight());
    int width = Math.max(1, (int) Math.round(image.getWidth() * scale));
    int height = Math.max(1, (int) Math.round(image.getHeight() * scale));
    var fitted = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_INT_RGB);
    Graphics2D g = fitted.createGraphics();
    g.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    g.drawImage(image, (WIDTH - width) / 2, (HEIGHT - height) / 2, width, height, null);
    g.dispose();
    return PanelFrame.of((x, y) -> isBright(new Color(fitted.getRGB(x, y))));
  }

  private static boolean isBright(Color color) {
    // The luma of ITU-R BT.601, in thousandths.
    return 299 * color.getRed() + 587 * color.getGreen() + 114 * color.getBlue() >= 128_000;
  }

  /** A reason of our own not to read a file, worded to follow its name. */
  private static final class Refusal extends IOException {
    private static final long serialVersionUID = 1;

    Refusal(String reason) {
      super(reason);
    }
  }
}
