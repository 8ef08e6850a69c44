package dev.pilcd.kg057;

import dev.pilcd.kg057.scan.Greys;
import java.util.Objects;

/**
 * How a picture becomes a frame. It is always scaled to fit, and centred on the background.
 *
 * @param dither how greys become dots
 * @param threshold from 1 to 255: the darkest grey that is white without dithering, and the grey
 *     that is half white with it. Lower is brighter
 * @param invert whether black and white change places in the whole frame, margins included
 * @param rotation how far the picture is turned
 * @param mirror whether the picture's left and right change places, before it is turned
 * @param background what is behind and around the picture, before any inversion
 * @param greys 2 for black and white, or 4 for a panel that was opened with {@link
 *     Kg057Settings#greys}. With 4, dithering makes the shades between the levels, and drawing is
 *     antialiased
 */
public record FrameOptions(
    Dither dither,
    int threshold,
    boolean invert,
    Rotation rotation,
    boolean mirror,
    Background background,
    int greys) {
  /** Upright, black and white and over black, with {@link Dither#AUTO} and a threshold of 128. */
  public static final FrameOptions DEFAULT =
      new FrameOptions(Dither.AUTO, 128, false, Rotation.NONE, false);

  /** Checks that nothing is missing or out of range. */
  public FrameOptions {
    Objects.requireNonNull(dither, "dither");
    Objects.requireNonNull(rotation, "rotation");
    Objects.requireNonNull(background, "background");
    Greys.require(greys);
    if (threshold < 1 || threshold > 255) {
      throw new IllegalArgumentException(
          "The threshold " + threshold + " is out of range. Give 1 to 255.");
    }
  }

  /** Makes options for black and white. */
  public FrameOptions(
      Dither dither,
      int threshold,
      boolean invert,
      Rotation rotation,
      boolean mirror,
      Background background) {
    this(dither, threshold, invert, rotation, mirror, background, Greys.BLACK_AND_WHITE);
  }

  /** Makes options for black and white, with a black background. */
  public FrameOptions(
      Dither dither, int threshold, boolean invert, Rotation rotation, boolean mirror) {
    this(dither, threshold, invert, rotation, mirror, Background.BLACK);
  }

  /** Returns these options with another way of dithering. */
  public FrameOptions withDither(Dither mode) {
    return new FrameOptions(mode, threshold, invert, rotation, mirror, background, greys);
  }

  /** Returns these options with another threshold. */
  public FrameOptions withThreshold(int grey) {
    return new FrameOptions(dither, grey, invert, rotation, mirror, background, greys);
  }

  /** Returns these options with inversion on or off. */
  public FrameOptions withInvert(boolean inverted) {
    return new FrameOptions(dither, threshold, inverted, rotation, mirror, background, greys);
  }

  /** Returns these options with another rotation. */
  public FrameOptions withRotation(Rotation turn) {
    return new FrameOptions(dither, threshold, invert, turn, mirror, background, greys);
  }

  /** Returns these options with mirroring on or off. */
  public FrameOptions withMirror(boolean mirrored) {
    return new FrameOptions(dither, threshold, invert, rotation, mirrored, background, greys);
  }

  /** Returns these options with another background. */
  public FrameOptions withBackground(Background behind) {
    return new FrameOptions(dither, threshold, invert, rotation, mirror, behind, greys);
  }

  /** Returns these options with 2 or 4 levels of grey. */
  public FrameOptions withGreys(int levels) {
    return new FrameOptions(dither, threshold, invert, rotation, mirror, background, levels);
  }

  /** Returns the width to draw in: 320, or 240 when the picture is turned on its side. */
  public int width() {
    return isPortrait() ? PanelFrame.HEIGHT : PanelFrame.WIDTH;
  }

  /** Returns the height to draw in: 240, or 320 when the picture is turned on its side. */
  public int height() {
    return isPortrait() ? PanelFrame.WIDTH : PanelFrame.HEIGHT;
  }

  private boolean isPortrait() {
    return rotation.degrees() % 180 != 0;
  }
}
