package dev.pilcd.kg057;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.zip.CRC32;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Makes image files, with the variations that ImageIO does not write by itself. */
final class ImageBytes {
  private static final int PNG_HEADER_END = 33;

  private ImageBytes() {}

  static byte[] of(BufferedImage image, String format) {
    return write(new IIOImage(image, null, null), format, false);
  }

  static byte[] progressive(BufferedImage image, String format) {
    return write(new IIOImage(image, null, null), format, true);
  }

  /** Stores the samples as they are, under an Adobe marker that says what they mean. */
  static byte[] adobeJpeg(Raster samples, int transform) {
    byte[] jpeg = write(new IIOImage(samples, null, null), "jpeg", false);
    return withSegment(jpeg, 0xee, join(text("Adobe"), bytes(0, 100, 0, 0, 0, 0, transform)));
  }

  private static byte[] write(IIOImage image, String format, boolean progressive) {
    ImageWriter writer = ImageIO.getImageWritersByFormatName(format).next();
    ImageWriteParam param = writer.getDefaultWriteParam();
    if (param.canWriteProgressive()) {
      param.setProgressiveMode(
          progressive ? ImageWriteParam.MODE_DEFAULT : ImageWriteParam.MODE_DISABLED);
    }
    var file = new ByteArrayOutputStream();
    try (var out = new MemoryCacheImageOutputStream(file)) {
      writer.setOutput(out);
      writer.write(null, image, param);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    return file.toByteArray();
  }

  static byte[] withSegment(byte[] jpeg, int marker, byte[] data) {
    int length = data.length + 2;
    return insert(jpeg, 2, join(bytes(0xff, marker, length >> 8, length), data));
  }

  static byte[] withChunk(byte[] png, String type, byte[] data) {
    byte[] body = join(text(type), data);
    var sum = new CRC32();
    sum.update(body);
    ByteBuffer chunk = ByteBuffer.allocate(body.length + 8).putInt(data.length).put(body);
    return insert(png, PNG_HEADER_END, chunk.putInt((int) sum.getValue()).array());
  }

  /** Returns EXIF data that holds a camera's make and then an orientation. */
  static byte[] exif(int orientation, ByteOrder order) {
    ByteBuffer tiff = ByteBuffer.allocate(38).order(order);
    tiff.put(text(order == ByteOrder.BIG_ENDIAN ? "MM" : "II")).putChar((char) 42).putInt(8);
    tiff.putChar((char) 2).putChar((char) 0x010f).putChar((char) 2).putInt(4).put(text("Cam\0"));
    return tiff.putChar((char) 0x0112)
        .putChar((char) 3)
        .putInt(1)
        .putChar((char) orientation)
        .array();
  }

  static byte[] withExif(byte[] jpeg, int orientation, ByteOrder order) {
    return withSegment(jpeg, 0xe1, join(text("Exif\0\0"), exif(orientation, order)));
  }

  /** Returns a 32-bit BMP, top row first if the height is negative, with masks in a long header. */
  static byte[] bmp(int headerSize, int width, int height, IntBinaryOperator argb) {
    int rows = Math.abs(height);
    ByteBuffer file =
        ByteBuffer.allocate(14 + headerSize + 4 * width * rows).order(ByteOrder.LITTLE_ENDIAN);
    file.put(text("BM")).putInt(file.limit()).putInt(0).putInt(14 + headerSize);
    file.putInt(headerSize).putInt(width).putInt(height).putChar((char) 1).putChar((char) 32);
    if (headerSize > 40) {
      file.putInt(3).position(54).putInt(0xff0000).putInt(0xff00).putInt(0xff).putInt(0xff000000);
    }
    file.position(14 + headerSize);
    for (int i = 0; i < width * rows; i++) {
      file.putInt(argb.applyAsInt(i % width, height < 0 ? i / width : rows - 1 - i / width));
    }
    return file.array();
  }

  /** Returns a GIF whose colours are black, white and transparent. */
  static byte[] gif(int width, int height, byte[]... blocks) {
    byte[] screen = bytes(width, width >> 8, height, height >> 8, 0x81, 0, 0);
    byte[] palette = bytes(0, 0, 0, 255, 255, 255, 255, 255, 255, 0, 0, 0);
    return join(text("GIF89a"), screen, palette, join(blocks), bytes(0x3b));
  }

  static byte[] gifLoop(int repeats) {
    return join(bytes(0x21, 0xff, 11), text("NETSCAPE2.0"), bytes(3, 1, repeats, repeats >> 8, 0));
  }

  /** Returns a frame of one row, written with '.' for black, '#' for white and ' ' for neither. */
  static byte[] gifFrame(int x, int y, String row, int hundredths, int disposal) {
    // With a 7-bit alphabet, every LZW code is a byte: clear, the pixels, and end.
    byte[] pixels = bytes(row.chars().map(".# "::indexOf).toArray());
    return join(
        bytes(0x21, 0xf9, 4, disposal << 2 | 1, hundredths, hundredths >> 8, 2, 0),
        bytes(0x2c, x, 0, y, 0, row.length(), 0, 1, 0, 0, 7, pixels.length + 2, 128),
        pixels,
        bytes(129, 0));
  }

  static byte[] insert(byte[] file, int at, byte[] piece) {
    return join(Arrays.copyOf(file, at), piece, Arrays.copyOfRange(file, at, file.length));
  }

  static int indexOf(byte[] file, int... piece) {
    return new String(file, ISO_8859_1).indexOf(new String(bytes(piece), ISO_8859_1));
  }

  static byte[] text(String text) {
    return text.getBytes(ISO_8859_1);
  }

  static byte[] bytes(int... values) {
    var all = new ByteArrayOutputStream();
    Arrays.stream(values).forEach(all::write);
    return all.toByteArray();
  }

  static byte[] join(byte[]... parts) {
    var all = new ByteArrayOutputStream();
    Arrays.stream(parts).forEach(all::writeBytes);
    return all.toByteArray();
  }
}
