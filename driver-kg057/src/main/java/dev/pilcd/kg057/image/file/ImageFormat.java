package dev.pilcd.kg057.image.file;

import static dev.pilcd.kg057.image.file.FileBytes.hasText;

import java.nio.ByteBuffer;
import java.util.Set;
import java.util.stream.Stream;

/** The kinds of file that can be read, told by their first bytes. */
enum ImageFormat {
  PNG,
  JPEG,
  BMP,
  GIF;

  /** Enough of a file to tell its kind. */
  static final int TELLING_BYTES = 32;

  private static final Set<Integer> BMP_HEADER_SIZES = Set.of(12, 40, 52, 56, 64, 108, 124);

  static ImageFormat of(ByteBuffer start) throws UnreadableImageException {
    if (hasText(start, 0, "\u0089PNG")) {
      return PNG;
    }
    if (hasText(start, 0, "ÿØÿ")) {
      return JPEG;
    }
    if (hasText(start, 0, "GIF87a") || hasText(start, 0, "GIF89a")) {
      return GIF;
    }
    if (hasText(start, 0, "BM")
        && start.limit() >= 18
        && BMP_HEADER_SIZES.contains(Integer.reverseBytes(start.getInt(14)))) {
      return BMP;
    }
    throw refusalOf(start);
  }

  private static UnreadableImageException refusalOf(ByteBuffer start) {
    if (start.limit() == 0) {
      return new UnreadableImageException("it is empty.");
    }
    if (hasText(start, 0, "RIFF") && hasText(start, 8, "WEBP")) {
      return UnreadableImageException.unsupported("a WebP image");
    }
    if (hasText(start, 4, "ftypavi")) {
      return UnreadableImageException.unsupported("an AVIF image");
    }
    if (Stream.of("hei", "hev", "mif1", "msf1").anyMatch(b -> hasText(start, 4, "ftyp" + b))) {
      return UnreadableImageException.unsupported("a HEIC image");
    }
    if (hasText(start, 0, "II*\0") || hasText(start, 0, "MM\0*")) {
      return UnreadableImageException.unsupported("a TIFF or camera raw image");
    }
    return new UnreadableImageException("it is not a PNG, JPEG, BMP or GIF image.");
  }
}
