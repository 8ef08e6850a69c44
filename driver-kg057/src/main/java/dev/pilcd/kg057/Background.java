package dev.pilcd.kg057;

/** What shows through a picture's transparent parts, and fills the frame around it. */
public enum Background {
  /** Suits light drawings. */
  BLACK,
  /** Suits dark drawings, as most icons and logos are. */
  WHITE
}
