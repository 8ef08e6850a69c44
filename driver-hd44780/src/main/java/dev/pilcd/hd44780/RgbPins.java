package dev.pilcd.hd44780;

import dev.pilcd.bus.PinMap;
import java.util.List;
import java.util.Optional;

/**
 * The lines of a backlight with three colours.
 *
 * @param red the red LED's line
 * @param green the green LED's line
 * @param blue the blue LED's line
 * @param activeLow whether a low lights them; the signals are then nred, ngreen and nblue
 */
public record RgbPins(int red, int green, int blue, boolean activeLow) {
  static final List<String> SIGNALS = List.of("red", "green", "blue", "nred", "ngreen", "nblue");

  /** Returns the colours among some pins, which must be all three or none. */
  static Optional<RgbPins> from(PinMap pins) {
    List<String> given = SIGNALS.stream().filter(signal -> pins.find(signal).isPresent()).toList();
    if (given.isEmpty()) {
      return Optional.empty();
    }
    boolean activeLow = given.equals(SIGNALS.subList(3, SIGNALS.size()));
    if (!activeLow && !given.equals(SIGNALS.subList(0, 3))) {
      throw new IllegalArgumentException(
          "Give red, green and blue for colours that are lit when high, or nred, ngreen and nblue"
              + " when low, not "
              + String.join(", ", given)
              + ".");
    }
    return Optional.of(
        new RgbPins(
            pins.pin(given.get(0)), pins.pin(given.get(1)), pins.pin(given.get(2)), activeLow));
  }

  PinMap addTo(PinMap pins) {
    String prefix = activeLow ? "n" : "";
    return pins.with(prefix + "red", red).with(prefix + "green", green).with(prefix + "blue", blue);
  }
}
