package dev.pilcd.cli.hd44780;

/** Takes a terminal's colour and cursor codes out of a stream, even where a piece ends in one. */
final class ColourCodes {
  private static final char ESCAPE = 0x1B;

  private boolean afterEscape;
  private boolean inCode;

  String strip(String piece) {
    var text = new StringBuilder(piece.length());
    for (int i = 0; i < piece.length(); i++) {
      char next = piece.charAt(i);
      if (inCode && next >= ' ' && next <= '~') {
        inCode = next < '@';
      } else {
        inCode = afterEscape && next == '[';
        afterEscape = next == ESCAPE;
        if (!inCode && !afterEscape) {
          text.append(next);
        }
      }
    }
    return text.toString();
  }
}
