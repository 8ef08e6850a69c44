package dev.pilcd.kg057.image.file;

import static dev.pilcd.kg057.image.file.FileBytes.hasText;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The kinds of file that can be read, told by their first bytes. */
enum ImageFormat {
  PNG,
  JPEG,
  BMP,
  GIF,
  PLAIN_PBM,
  PACKED_PBM,
  XBM;

  /** Enough of a file to tell its kind. */
  static final int TELLING_BYTES = 256;

  private static final Set<Integer> BMP_HEADER_SIZES = Set.of(12, 40, 52, 56, 64, 108, 124);

  private static final Pattern NETPBM = Pattern.compile("(?is)\\s*P([1-7])[\\s#].*");
  private static final Pattern XPM = Pattern.compile("(?s)\\s*/\\* XPM \\*/.*");
  private static final Pattern C_SOURCE =
      Pattern.compile("(?is)\\s*(/[*/]|#\\s*(define|if|include|pragma)).*");

  static ImageFormat of(ByteBuffer start) throws IOException {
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
    var text = new StringWriter();
    FileBytes.text(start).transferTo(text);
    Matcher netpbm = NETPBM.matcher(text.toString());
    if (netpbm.matches()) {
      return switch (netpbm.group(1)) {
        case "1" -> PLAIN_PBM;
        case "4" -> PACKED_PBM;
        default -> throw UnreadableImageException.unsupported("a PGM, PPM or PAM image");
      };
    }
    if (XPM.matcher(text.toString()).matches()) {
      throw UnreadableImageException.unsupported("an XPM image");
    }
    if (C_SOURCE.matcher(text.toString()).matches()) {
      return XBM;
    }
    throw refusalOf(start);
  }

  static UnreadableImageException unknown() {
    return new UnreadableImageException("it is not a PNG, JPEG, BMP, GIF, PBM or XBM image.");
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
    return unknown();
  }
}
