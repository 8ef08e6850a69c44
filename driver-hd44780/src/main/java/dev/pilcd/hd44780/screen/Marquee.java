package dev.pilcd.hd44780.screen;

import java.util.List;

/** A line of cells that runs through one row of a grid, round and round. */
final class Marquee {
  /** The blank cells between the line's end and its next start. */
  private static final int GAP = 4;

  private final TextGrid grid;
  private final int row;
  private final List<Cell> line;
  private int offset;

  Marquee(TextGrid grid, int row, List<Cell> line) {
    this.grid = grid;
    this.row = row;
    this.line = line;
  }

  boolean moves() {
    return line.size() > grid.columns();
  }

  void step() {
    offset = (offset + 1) % loopLength();
    paint();
  }

  void paint() {
    for (int column = 0; column < grid.columns(); column++) {
      int at = (offset + column) % loopLength();
      grid.set(row, column, at < line.size() ? line.get(at) : Cell.SPACE);
    }
  }

  private int loopLength() {
    return Math.max(line.size(), grid.columns()) + GAP;
  }
}
