package dev.pilcd.kg057.image.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;

/** Helps to walk through a file in memory. */
final class FileBytes {
  private FileBytes() {}

  static int u8(ByteBuffer bytes, int at) {
    return Byte.toUnsignedInt(bytes.get(at));
  }

  static int u16(ByteBuffer bytes, int at) {
    return bytes.getChar(at);
  }

  static boolean hasText(ByteBuffer bytes, int at, String text) {
    return at + text.length() <= bytes.limit()
        && bytes.slice(at, text.length()).equals(ByteBuffer.wrap(text.getBytes(ISO_8859_1)));
  }

  static void require(ByteBuffer bytes, long end) throws UnreadableImageException {
    if (end > bytes.limit()) {
      throw UnreadableImageException.cutShort();
    }
  }
}
