package dev.pilcd.kg057.scan;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A frame as the encoders read it: cells of 16 dots, row by row, leftmost dot in the top bit. */
public final class Dots {
  public static final int WIDTH = 320;
  public static final int HEIGHT = 240;
  public static final int DOTS_PER_CELL = Character.SIZE;
  public static final int CELLS_PER_ROW = WIDTH / DOTS_PER_CELL;
  public static final int NIBBLES_PER_CELL = 4;
  public static final Dots BLACK = new Dots(new char[CELLS_PER_ROW * HEIGHT]);

  private final char[] cells;

  /** Takes the array over: nobody may change it afterwards. */
  public Dots(char[] cells) {
    this.cells = cells;
  }

  /** Returns the index of the cell that holds a dot. */
  public static int cellOf(int x, int y) {
    return y * CELLS_PER_ROW + x / DOTS_PER_CELL;
  }

  /** Returns the array itself, for speed. Read it only. */
  public char[] cells() {
    return cells;
  }

  /** Tells whether a dot is white. */
  public boolean isWhite(int x, int y) {
    return ((cells[cellOf(x, y)] >> (DOTS_PER_CELL - 1 - x % DOTS_PER_CELL)) & 1) != 0;
  }

  /** Tells whether a row is the same in another frame. */
  public boolean sameRow(int row, Dots other) {
    int from = row * CELLS_PER_ROW;
    int to = from + CELLS_PER_ROW;
    return Arrays.equals(cells, from, to, other.cells, from, to);
  }

  /** Returns how many dots are white. */
  public int whiteCount() {
    int count = 0;
    for (char cell : cells) {
      count += Integer.bitCount(cell);
    }
    return count;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Dots that && Arrays.equals(cells, that.cells);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(cells);
  }
}
