package dev.pilcd.hd44780.screen;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives the same cells as {@link Alphabet#cells}, and allocates nothing for Latin text. */
final class CellReader {
  /** No character below the first combining mark joins another, so each can be typeset alone. */
  static final char FIRST_JOINING = 0x300;

  private final Alphabet alphabet;
  private final List<Cell> cells = new ArrayList<>();
  private final List<@Nullable List<Cell>> cellsByCharacter =
      new ArrayList<>(Collections.nCopies(FIRST_JOINING, null));

  CellReader(Alphabet alphabet) {
    this.alphabet = alphabet;
  }

  /** Returns the first cells of a stretch of one line, in a list that the next call may reuse. */
  List<Cell> read(String text, int from, int to, int most) {
    cells.clear();
    for (int at = from; at < to; at++) {
      // Even the character after the last cell counts: it may be that cell's accent.
      if (text.charAt(at) >= FIRST_JOINING) {
        return alphabet.cells(text, from, to, most);
      }
      if (cells.size() == most) {
        break;
      }
      List<Cell> spelling = cellsOf(text.charAt(at));
      for (int i = 0; i < spelling.size() && cells.size() < most; i++) {
        cells.add(spelling.get(i));
      }
    }
    return cells;
  }

  private List<Cell> cellsOf(char character) {
    List<Cell> known = cellsByCharacter.get(character);
    if (known == null) {
      known = alphabet.cells(String.valueOf(character), 0, 1, Integer.MAX_VALUE);
      cellsByCharacter.set(character, known);
    }
    return known;
  }
}
