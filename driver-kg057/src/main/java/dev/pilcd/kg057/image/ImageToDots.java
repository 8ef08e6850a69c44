package dev.pilcd.kg057.image;

import static dev.pilcd.kg057.scan.Dots.HEIGHT;
import static dev.pilcd.kg057.scan.Dots.WIDTH;

import dev.pilcd.kg057.Background;
import dev.pilcd.kg057.FrameOptions;
import dev.pilcd.kg057.scan.Dots;
import dev.pilcd.kg057.scan.Greys;
import java.awt.image.BufferedImage;
import java.util.Arrays;

/** Takes a picture through every step to the panel's dots. */
public final class ImageToDots {
  private ImageToDots() {}

  /** Converts an image that is upright. */
  public static Dots convert(BufferedImage image, FrameOptions options) {
    GreyRows picture = Transparency.of(image).over(ImageGreys.of(image), options.background());
    return convert(picture, Orientation.UPRIGHT, options);
  }

  /** Converts a picture, given what it takes to set it upright. */
  public static Dots convert(GreyRows picture, Orientation toUpright, FrameOptions options) {
    Orientation orientation =
        toUpright.then(new Orientation(options.mirror(), options.rotation().degrees() / 90));
    // Scaling comes first, so that only the small picture is turned.
    Greymap fitted =
        orientation.apply(
            orientation.swapsSides()
                ? Scaler.fit(picture, HEIGHT, WIDTH)
                : Scaler.fit(picture, WIDTH, HEIGHT));
    Ditherer.apply(fitted, new Palette(options.greys()), options.dither(), options.threshold());
    // The greys 0, 85, 170 and 255 end in the two bits of their level.
    char[] highBits = centre(fitted, 1, options);
    return options.greys() == Greys.FOUR
        ? new Dots(highBits, centre(fitted, 0, options))
        : new Dots(highBits);
  }

  /** Tells whether a picture, which gave these dots, cannot be told from the background. */
  public static boolean isLost(GreyRows picture, Dots dots, FrameOptions options) {
    return (!dots.hasGreys()
            && dots.whiteCount() == (hasWhiteMargins(options) ? WIDTH * HEIGHT : 0))
        || Transparency.isLostOn(options.background(), picture);
  }

  private static boolean hasWhiteMargins(FrameOptions options) {
    return options.invert() != (options.background() == Background.WHITE);
  }

  /** Returns one bit of every dot's grey, in cells. */
  private static char[] centre(Greymap picture, int bit, FrameOptions options) {
    char[] cells = new char[Dots.CELLS_PER_ROW * HEIGHT];
    Arrays.fill(cells, hasWhiteMargins(options) ? Character.MAX_VALUE : Character.MIN_VALUE);
    int behind = Transparency.greyOf(options.background());
    int left = (WIDTH - picture.width()) / 2;
    int top = (HEIGHT - picture.height()) / 2;
    for (int y = 0; y < picture.height(); y++) {
      for (int x = 0; x < picture.width(); x++) {
        int cell = Dots.cellOf(left + x, top + y);
        int place = Dots.DOTS_PER_CELL - 1 - (left + x) % Dots.DOTS_PER_CELL;
        cells[cell] = (char) (cells[cell] ^ ((((picture.get(x, y) ^ behind) >> bit) & 1) << place));
      }
    }
    return cells;
  }
}
