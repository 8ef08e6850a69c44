package dev.pilcd.hd44780;

/** The lines that a chip scans, and their font. */
public enum LineMode {
  /** One line of 80 cells, in the 5x8 font. */
  ONE_LINE(0),
  /** One line of 80 cells, in the 5x10 font. */
  ONE_LINE_5X10(Instruction.TALL_FONT),
  /** Two lines of 40 cells, at 0x00 and 0x40, in the 5x8 font. */
  TWO_LINES(Instruction.TWO_LINES);

  private final int flags;

  LineMode(int flags) {
    this.flags = flags;
  }

  static LineMode of(LcdModule module) {
    if (module.geometry().usesTwoLines()) {
      return TWO_LINES;
    }
    return module.font() == LcdFont.DOTS_5X10 ? ONE_LINE_5X10 : ONE_LINE;
  }

  /** The two lowest bits stay 0, which on a WS0010 chooses the English and Japanese table. */
  int functionSet(boolean fourBit) {
    return Instruction.FUNCTION_SET | (fourBit ? 0 : Instruction.EIGHT_BIT) | flags;
  }
}
