package dev.pilcd.hd44780;

import java.util.Arrays;

/** The content of a screen: a character or a raw code in each cell, and where the next one goes. */
final class TextGrid {
  /** Marks a cell that holds a raw code. No code point has this bit. */
  static final int RAW = 1 << 30;

  private final int rows;
  private final int columns;
  private final int[] cells;
  private int row;

  /** Rests past the last column after a full row, so that a wrap and a newline are one break. */
  private int column;

  private boolean afterCarriageReturn;

  TextGrid(Geometry geometry) {
    rows = geometry.rows();
    columns = geometry.columns();
    cells = new int[rows * columns];
    Arrays.fill(cells, ' ');
  }

  int cell(int atRow, int atColumn) {
    return cells[atRow * columns + atColumn];
  }

  void clear() {
    Arrays.fill(cells, ' ');
    moveTo(0, 0);
  }

  void moveTo(int newRow, int newColumn) {
    row = newRow;
    column = newColumn;
    afterCarriageReturn = false;
  }

  void nextRow() {
    moveTo(Math.min(row + 1, rows), 0);
  }

  /** Lays text out from the position on. It stops after the last row, however long the text is. */
  void print(String text, boolean wrap) {
    for (int at = 0; at < text.length() && row < rows; ) {
      int character = text.codePointAt(at);
      at += Character.charCount(character);
      if (character == '\n' && afterCarriageReturn) {
        afterCarriageReturn = false;
      } else if (character == '\n' || character == '\r') {
        nextRow();
        afterCarriageReturn = character == '\r';
      } else if (character == '\t') {
        put(' ', wrap);
      } else if (takesCell(character)) {
        put(character, wrap);
      }
    }
  }

  void put(int cell, boolean wrap) {
    afterCarriageReturn = false;
    if (column == columns && wrap) {
      nextRow();
    }
    if (row < rows && column < columns) {
      cells[row * columns + column++] = cell;
    }
  }

  static boolean takesCell(int character) {
    int type = Character.getType(character);
    return type != Character.CONTROL && type != Character.FORMAT;
  }
}
