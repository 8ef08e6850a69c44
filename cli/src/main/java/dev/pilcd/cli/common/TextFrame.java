package dev.pilcd.cli.common;

/** Draws a frame around a glass's text, so that blank cells can be seen. */
public final class TextFrame {
  private TextFrame() {}

  /** Frames lines in which each character takes one column. */
  public static String around(String text) {
    int width = text.lines().mapToInt(TextFrame::columns).max().orElse(0);
    var framed = new StringBuilder("┌" + "─".repeat(width) + "┐\n");
    for (String line : text.lines().toList()) {
      framed.append('│').append(line).append(" ".repeat(width - columns(line))).append("│\n");
    }
    return framed + "└" + "─".repeat(width) + "┘";
  }

  private static int columns(String line) {
    return line.codePointCount(0, line.length());
  }
}
