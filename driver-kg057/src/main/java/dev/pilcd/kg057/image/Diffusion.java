package dev.pilcd.kg057.image;

import static dev.pilcd.kg057.image.GreyRows.WHITE;

import java.util.Arrays;

/**
 * Floyd-Steinberg error diffusion, in alternate directions. The error goes to grey neighbours only,
 * so black and white areas get no stray dots, and a faint hairline turns dotted instead of
 * vanishing.
 */
final class Diffusion {
  /** Errors are kept in 256ths of a grey level. */
  private static final int FINE = 256;

  private static final int LARGEST_ERROR = WHITE * FINE;

  private final Greymap picture;

  // Both rows have a spare place at each end.
  private int[] errors;
  private int[] errorsBelow;

  private Diffusion(Greymap picture) {
    this.picture = picture;
    errors = new int[picture.width() + 2];
    errorsBelow = new int[picture.width() + 2];
  }

  static void apply(Greymap picture) {
    var diffusion = new Diffusion(picture);
    for (int y = 0; y < picture.height(); y++) {
      diffusion.settleRow(y);
    }
  }

  private void settleRow(int y) {
    int step = y % 2 == 0 ? 1 : -1;
    for (int x = step > 0 ? 0 : picture.width() - 1; x >= 0 && x < picture.width(); x += step) {
      if (isGrey(x, y)) {
        int wanted = picture.get(x, y) * FINE + errors[x + 1];
        int shown = Ditherer.nearestPure(wanted / FINE);
        picture.set(x, y, shown);
        int error = Math.max(-LARGEST_ERROR, Math.min(LARGEST_ERROR, wanted - shown * FINE));
        spread(error, x, y, step);
      }
    }
    int[] spent = errors;
    errors = errorsBelow;
    errorsBelow = spent;
    Arrays.fill(errorsBelow, 0);
  }

  private void spread(int error, int x, int y, int step) {
    int ahead = isGrey(x + step, y) ? 7 : 0;
    int belowBehind = isGrey(x - step, y + 1) ? 3 : 0;
    int below = isGrey(x, y + 1) ? 5 : 0;
    int belowAhead = isGrey(x + step, y + 1) ? 1 : 0;
    int total = ahead + belowBehind + below + belowAhead;
    if (total > 0) {
      int part = error / total;
      errors[x + 1 + step] += part * ahead;
      errorsBelow[x + 1 - step] += part * belowBehind;
      errorsBelow[x + 1] += part * below;
      errorsBelow[x + 1 + step] += part * belowAhead;
    }
  }

  private boolean isGrey(int x, int y) {
    if (x < 0 || x >= picture.width() || y >= picture.height()) {
      return false;
    }
    int grey = picture.get(x, y);
    return grey != 0 && grey != WHITE;
  }
}
