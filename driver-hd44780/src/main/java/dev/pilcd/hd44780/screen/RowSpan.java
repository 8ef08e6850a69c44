package dev.pilcd.hd44780.screen;

/**
 * Cells side by side in one row.
 *
 * @param row the row
 * @param column the first cell
 * @param columns how many there are
 */
public record RowSpan(int row, int column, int columns) {
  /** Returns a bit for each of its columns. */
  long mask() {
    return ((1L << columns) - 1) << column;
  }
}
