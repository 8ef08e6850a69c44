package dev.pilcd.internal.pigpio;

import static java.util.stream.Collectors.joining;

import dev.pilcd.error.DisplayException;
import java.util.stream.IntStream;

/** Helpers for masks of lines. */
public final class Lines {
  private Lines() {}

  /** Returns the lowest pin in a mask. */
  public static int first(int lines) {
    return Integer.numberOfTrailingZeros(lines);
  }

  /** Returns the mask without its lowest pin. */
  public static int withoutFirst(int lines) {
    return lines & (lines - 1);
  }

  /** Refuses a write to an input, on which a chip may be driving. */
  public static void requireOutputs(int lines, int inputs) {
    if ((lines & inputs) != 0) {
      throw new IllegalStateException(
          "Pin %s is an input. Turn it to an output before writing to it."
              .formatted(first(lines & inputs)));
    }
  }

  static String list(int lines) {
    return IntStream.range(0, Integer.SIZE)
        .filter(pin -> (lines & (1 << pin)) != 0)
        .mapToObj(Integer::toString)
        .collect(joining(", "));
  }

  /** Refuses a pin that DPI drives: taking it would stop a KG057's scan until the next boot. */
  public static void requireNotDpi(int pin, int mode) {
    if (mode == Command.MODE_ALT2) {
      throw new DisplayException(
          "Pin " + pin + " belongs to the Pi's DPI output.",
          "Use the dpi bus or other pins, or take the DPI overlay out of config.txt and reboot.");
    }
  }
}
