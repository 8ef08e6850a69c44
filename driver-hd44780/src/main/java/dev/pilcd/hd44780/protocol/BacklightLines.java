package dev.pilcd.hd44780.protocol;

import dev.pilcd.bus.PinMap;
import dev.pilcd.hd44780.Backlight;

/** The lines that switch a backlight: a switch for all of it, one for each colour, both or none. */
final class BacklightLines {
  private final int whole;
  private final int red;
  private final int green;
  private final int blue;
  private final int activeLow;

  BacklightLines(PinMap pins) {
    whole = pins.line("backlight") | pins.line("nbacklight");
    red = pins.line("red") | pins.line("nred");
    green = pins.line("green") | pins.line("ngreen");
    blue = pins.line("blue") | pins.line("nblue");
    activeLow =
        pins.line("nbacklight") | pins.line("nred") | pins.line("ngreen") | pins.line("nblue");
  }

  int lines() {
    return whole | red | green | blue;
  }

  int levelsOf(Backlight light) {
    int colours =
        (light.hasRed() ? red : 0) | (light.hasGreen() ? green : 0) | (light.hasBlue() ? blue : 0);
    return (colours | (light == Backlight.OFF ? 0 : whole)) ^ activeLow;
  }
}
