package dev.pilcd.hd44780;

import dev.pilcd.hd44780.protocol.Instruction;

/** How the cell at the address counter is marked. */
public enum CursorStyle {
  /** Not at all. */
  HIDDEN(0),
  /** By a line under it. */
  UNDERLINE(Instruction.CURSOR_ON),
  /** By a blinking block. */
  BLINK(Instruction.BLINK_ON),
  /** By a line and a blinking block. */
  UNDERLINE_AND_BLINK(Instruction.CURSOR_ON | Instruction.BLINK_ON);

  final int flags;

  CursorStyle(int flags) {
    this.flags = flags;
  }
}
