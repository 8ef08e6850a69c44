package dev.pilcd.kg057;

import dev.pilcd.kg057.image.DrawingSurface;
import dev.pilcd.kg057.image.ImageToDots;
import dev.pilcd.kg057.image.file.ImageFile;
import dev.pilcd.kg057.scan.Dots;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.awt.image.WritableRaster;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.function.Consumer;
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

  PanelFrame(Dots dots) {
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

  /** Makes a frame from an image, with the default options. */
  public static PanelFrame of(BufferedImage image) {
    return of(image, FrameOptions.DEFAULT);
  }

  /**
   * Makes a frame from an image of any size and type, scaled to fit and over the background. A
   * 320x240 black-and-white image passes through dot for dot. The image is free again on return.
   */
  public static PanelFrame of(BufferedImage image, FrameOptions options) {
    return new PanelFrame(ImageToDots.convert(image, options));
  }

  /** Makes a frame by drawing on 320x240 dots, with the default options. */
  public static PanelFrame draw(Consumer<Graphics2D> drawing) {
    return draw(drawing, FrameOptions.DEFAULT);
  }

  /**
   * Makes a frame by drawing, which needs no desktop. The canvas is black and as large as {@link
   * FrameOptions#width} and {@link FrameOptions#height} say. The pen is white, antialiasing is off,
   * and the font is 16-dot sans serif. The graphics object is disposed of on return.
   */
  public static PanelFrame draw(Consumer<Graphics2D> drawing, FrameOptions options) {
    return of(DrawingSurface.draw(options.width(), options.height(), drawing), options);
  }

  /** Reads an image file with the default options: see {@link #read(Path, FrameOptions)}. */
  public static PanelFrame read(Path file) {
    return read(file, FrameOptions.DEFAULT);
  }

  /**
   * Reads a PNG, JPEG, BMP, GIF, PBM or XBM file, told by its content, and turns it as its EXIF
   * data says. Of an {@link Animation} it gives the first frame. It logs a warning if a transparent
   * image cannot be told from the background.
   *
   * @throws IllegalArgumentException if the file is unreadable, of another kind, damaged or huge
   */
  public static PanelFrame read(Path file, FrameOptions options) {
    return new PanelFrame(ImageFile.read(file, options, 1).shots().get(0).dots());
  }

  /** Reads a stream, such as a resource, as if it were a file. The stream stays open. */
  public static PanelFrame read(InputStream in, FrameOptions options) {
    return new PanelFrame(ImageFile.read(in, options, 1).shots().get(0).dots());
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
