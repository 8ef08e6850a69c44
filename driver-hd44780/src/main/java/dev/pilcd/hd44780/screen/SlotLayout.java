package dev.pilcd.hd44780.screen;

import dev.pilcd.hd44780.LcdFont;
import dev.pilcd.hd44780.LcdModule;

/** How a font divides the 64 bytes of glyph RAM. */
enum SlotLayout {
  SHORT(8, 8),
  TALL(4, 11);

  static final int MOST_SLOTS = 8;
  private static final int BYTES = 64;

  final int slots;
  final int rows;

  SlotLayout(int slots, int rows) {
    this.slots = slots;
    this.rows = rows;
  }

  static SlotLayout of(LcdModule module) {
    return module.font() == LcdFont.DOTS_5X10 ? TALL : SHORT;
  }

  int addressOf(int slot) {
    return slot * BYTES / slots;
  }

  int codeOf(int slot) {
    return slot * MOST_SLOTS / slots;
  }

  /** The chip ignores bit 3 of a glyph's code, and in the tall font bit 0 too. */
  int slotOf(int code) {
    return code % MOST_SLOTS * slots / MOST_SLOTS;
  }
}
