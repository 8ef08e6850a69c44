package dev.pilcd.cli.common;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pilcd.error.DisplayException;
import java.io.IOException;
import java.io.InputStream;

/** Reads text that is piped in. */
public final class TextInput {
  private static final int LARGEST_KIB = 64;
  private static final String BYTE_ORDER_MARK = Character.toString(0xFEFF);

  private TextInput() {}

  /** Reads to the end, up to 64 KiB: UTF-8, or UTF-16 with a byte order mark. */
  public static String read(InputStream in) {
    byte[] bytes;
    try {
      bytes = in.readNBytes(LARGEST_KIB * 1024 + 1);
    } catch (IOException failure) {
      throw new DisplayException(
          "Cannot read standard input: " + failure.getMessage() + ".",
          "Pipe the text in, or give it as an argument.",
          failure);
    }
    if (bytes.length > LARGEST_KIB * 1024) {
      throw new IllegalArgumentException(
          "Standard input holds more than " + LARGEST_KIB + " KiB. Send one screen of text.");
    }
    // Both of UTF-16's marks start with a byte that UTF-8 never uses.
    boolean utf16 = bytes.length >= 2 && Byte.toUnsignedInt(bytes[0]) >= 0xFE;
    String text = new String(bytes, utf16 ? UTF_16 : UTF_8);
    return text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text;
  }
}
