package dev.pilcd.benchmarks;

import dev.pilcd.kg057.scan.Dots;
import java.util.Random;

/** Two frames of noise in turn, so that an encoder finds every row changed. */
final class Noise {
  private final Dots[] frames;
  private int turn;

  /** Makes black-and-white noise. */
  Noise() {
    this(new Dots(bits(1)), new Dots(bits(2)));
  }

  private Noise(Dots... frames) {
    this.frames = frames;
  }

  static Noise ofFourGreys() {
    return new Noise(new Dots(bits(1), bits(3)), new Dots(bits(2), bits(4)));
  }

  Dots next() {
    turn ^= 1;
    return frames[turn];
  }

  private static char[] bits(long seed) {
    var random = new Random(seed);
    char[] cells = new char[Dots.CELLS_PER_ROW * Dots.HEIGHT];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = (char) random.nextInt();
    }
    return cells;
  }
}
