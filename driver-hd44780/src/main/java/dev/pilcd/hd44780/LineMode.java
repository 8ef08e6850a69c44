package dev.pilcd.hd44780;

import dev.pilcd.hd44780.protocol.Instruction;

/** The lines that a chip scans, and their font. */
public enum LineMode {
  /** One line of 80 cells, in the 5x8 font. */
  ONE_LINE(0),
  /** One line of 80 cells, in the 5x10 font. */
  ONE_LINE_5X10(Instruction.TALL_FONT),
  /** Two lines of 40 cells, at 0x00 and 0x40, in the 5x8 font. */
  TWO_LINES(Instruction.TWO_LINES);

  final int flags;

  LineMode(int flags) {
    this.flags = flags;
  }
}
