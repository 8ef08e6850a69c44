package dev.pilcd.hd44780.screen;

/** Paints bar graphs. Only the cell in which a bar ends needs a glyph of its own. */
public final class BarGraphs {
  private BarGraphs() {}

  /** Fills a blank row from the left. */
  public static void rightward(Alphabet alphabet, TextGrid grid, double fraction) {
    int length = dotsOf(fraction, grid.columns() * CellDots.WIDTH);
    int whole = length / CellDots.WIDTH;
    int rest = length % CellDots.WIDTH;
    for (int column = 0; column < whole; column++) {
      grid.set(0, column, alphabet.block());
    }
    if (rest > 0) {
      int row = CellDots.FULL_ROW & ~(CellDots.FULL_ROW >> rest);
      CellDots dots = CellDots.BLANK.with(row, 0, alphabet.cellHeight());
      grid.set(0, whole, Cell.ofWidget(dots, 2 * rest > CellDots.WIDTH ? '#' : ' '));
    }
  }

  /** Fills a blank column from the bottom. */
  public static void upward(Alphabet alphabet, TextGrid grid, double fraction) {
    int height = alphabet.cellHeight();
    int length = dotsOf(fraction, grid.rows() * height);
    int top = grid.rows() - length / height;
    int rest = length % height;
    for (int row = top; row < grid.rows(); row++) {
      grid.set(row, 0, alphabet.block());
    }
    if (rest > 0) {
      CellDots dots = CellDots.BLANK.with(CellDots.FULL_ROW, height - rest, height);
      grid.set(top - 1, 0, Cell.ofWidget(dots, 2 * rest > height ? '#' : '_'));
    }
  }

  /** NaN rounds to 0. */
  private static int dotsOf(double fraction, int full) {
    return (int) Math.round(Math.max(0, Math.min(1, fraction)) * full);
  }
}
