package dev.pilcd.kg057;

import dev.pilcd.kg057.scan.Dots;
import java.awt.image.BufferedImage;
import java.awt.image.WritableRaster;
import org.jspecify.annotations.Nullable;

/** One whole picture: 320 by 240 dots, each white or black. Immutable. */
public final class PanelFrame {
  /** Dots in a row. */
  public static final int WIDTH = Dots.WIDTH;

  /** Rows in a frame. */
  public static final int HEIGHT = Dots.HEIGHT;

  /** The frame with no white dot. */
  public static final PanelFrame BLACK = new PanelFrame(Dots.BLACK);

  /** A rule that gives each dot its colour. */
  @FunctionalInterface
  public interface Pattern {
    /** Tells whether a dot is white. (0, 0) is at the top left. */
    boolean isWhite(int x, int y);
  }

  private final Dots dots;

  private PanelFrame(Dots dots) {
    this.dots = dots;
  }

  /** Makes a frame by asking for each dot once, row by row from the top left. */
  public static PanelFrame of(Pattern pattern) {
    char[] cells = new char[Dots.CELLS_PER_ROW * HEIGHT];
    for (int y = 0; y < HEIGHT; y++) {
      for (int x = 0; x < WIDTH; x++) {
        int cell = Dots.cellOf(x, y);
        cells[cell] = (char) ((cells[cell] << 1) | (pattern.isWhite(x, y) ? 1 : 0));
      }
    }
    return new PanelFrame(new Dots(cells));
  }

  /** Tells whether a dot is white. (0, 0) is at the top left. */
  public boolean isWhite(int x, int y) {
    if (x < 0 || x >= WIDTH || y < 0 || y >= HEIGHT) {
      throw new IllegalArgumentException("(" + x + ", " + y + ") is outside the 320x240 frame.");
    }
    return dots.isWhite(x, y);
  }

  /** Returns a new black-and-white image of the frame, a pixel for each dot. */
  public BufferedImage toImage() {
    var image = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_BYTE_BINARY);
    WritableRaster raster = image.getRaster();
    for (int y = 0; y < HEIGHT; y++) {
      for (int x = 0; x < WIDTH; x++) {
        raster.setSample(x, y, 0, dots.isWhite(x, y) ? 1 : 0);
      }
    }
    return image;
  }

  Dots dots() {
    return dots;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PanelFrame that && dots.equals(that.dots);
  }

  @Override
  public int hashCode() {
    return dots.hashCode();
  }

  @Override
  public String toString() {
    return "PanelFrame[%s white dots, hash %08x]".formatted(dots.whiteCount(), hashCode());
  }
}
