package dev.pilcd.hd44780.screen;

import dev.pilcd.hd44780.Glyph;

/**
 * The dots of a cell in either font, a row in each byte with the top row lowest.
 *
 * @param upper rows 0 to 7
 * @param lower the rows below, which only the 5x10 font has
 */
record CellDots(long upper, long lower) {
  static final int WIDTH = 5;
  static final int FULL_ROW = 0b11111;
  static final CellDots BLANK = new CellDots(0, 0);

  static CellDots of(Glyph glyph) {
    CellDots dots = BLANK;
    for (int y = 0; y < glyph.height(); y++) {
      dots = dots.with(glyph.row(y), y, y + 1);
    }
    return dots;
  }

  /** Adds the same dots to each row from {@code top} to just above {@code bottom}. */
  CellDots with(int row, int top, int bottom) {
    long[] halves = {upper, lower};
    for (int y = top; y < bottom; y++) {
      halves[y / Long.BYTES] |= (long) row << (y % Long.BYTES * Byte.SIZE);
    }
    return new CellDots(halves[0], halves[1]);
  }

  int row(int y) {
    return (int) ((y < Long.BYTES ? upper : lower) >>> (y % Long.BYTES * Byte.SIZE)) & FULL_ROW;
  }
}
