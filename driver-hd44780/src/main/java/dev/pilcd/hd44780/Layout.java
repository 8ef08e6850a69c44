package dev.pilcd.hd44780;

import java.util.Objects;

/**
 * How text is laid out in rows.
 *
 * @param wrap what becomes of a line that is longer than a row
 * @param alignment where a row's text stands if it is shorter
 */
public record Layout(Wrap wrap, Alignment alignment) {
  /** Text starts at the left, and wraps after the last column. */
  public static final Layout DEFAULT = new Layout(Wrap.LETTER, Alignment.LEFT);

  /** What becomes of a line that is longer than a row. */
  public enum Wrap {
    /** It is cut at the right edge. */
    NONE,
    /** It goes on in the next row, after the last column. */
    LETTER,
    /** It goes on in the next row, after the last space. A word longer than a row is split. */
    WORD
  }

  /** Where text stands in a space that is wider than it. */
  public enum Alignment {
    /** At the left edge. */
    LEFT,
    /** In the middle, or half a cell left of it. */
    CENTER,
    /** At the right edge. */
    RIGHT
  }

  /** Checks that nothing is missing. */
  public Layout {
    Objects.requireNonNull(wrap, "wrap");
    Objects.requireNonNull(alignment, "alignment");
  }

  /** Returns this layout with another way to wrap. */
  public Layout withWrap(Wrap newWrap) {
    return new Layout(newWrap, alignment);
  }

  /** Returns this layout with another alignment. */
  public Layout withAlignment(Alignment newAlignment) {
    return new Layout(wrap, newAlignment);
  }
}
