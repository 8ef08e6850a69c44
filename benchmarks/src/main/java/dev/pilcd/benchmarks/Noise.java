package dev.pilcd.benchmarks;

import dev.pilcd.kg057.scan.Dots;
import java.util.Random;

/** Two frames of noise in turn, so that an encoder finds every row changed. */
final class Noise {
  private final Dots[] frames = {frame(1), frame(2)};
  private int turn;

  Dots next() {
    turn ^= 1;
    return frames[turn];
  }

  private static Dots frame(long seed) {
    var random = new Random(seed);
    char[] cells = new char[Dots.CELLS_PER_ROW * Dots.HEIGHT];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = (char) random.nextInt();
    }
    return new Dots(cells);
  }
}
