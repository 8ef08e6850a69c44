package dev.pilcd.kg057;

/** Which data line carries the leftmost of the four dots that one clock shifts in. */
public enum DotOrder {
  /** D3 is leftmost, as on this panel's siblings. */
  D3_LEFT,
  /** D0 is leftmost. Choose it if every group of four dots comes out mirrored. */
  D0_LEFT
}
