package dev.pilcd.kg057;

/** How far a picture is turned clockwise on its way to the glass. */
public enum Rotation {
  /** Upright. */
  NONE(0),
  /** A quarter turn: the top of the picture is at the panel's right edge. */
  CLOCKWISE_90(90),
  /** Upside down. */
  CLOCKWISE_180(180),
  /** Three quarter turns: the top of the picture is at the panel's left edge. */
  CLOCKWISE_270(270);

  private final int degrees;

  Rotation(int degrees) {
    this.degrees = degrees;
  }

  /** Returns the rotation by a multiple of 90 degrees. A negative angle turns anticlockwise. */
  public static Rotation ofDegrees(int degrees) {
    if (degrees % 90 != 0) {
      throw new IllegalArgumentException(
          "Cannot rotate by " + degrees + " degrees. Give 0, 90, 180 or 270.");
    }
    return values()[Math.floorMod(degrees, 360) / 90];
  }

  /** Returns 0, 90, 180 or 270. */
  public int degrees() {
    return degrees;
  }
}
