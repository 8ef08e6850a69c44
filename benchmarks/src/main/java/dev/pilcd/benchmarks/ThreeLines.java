package dev.pilcd.benchmarks;

import dev.pilcd.bus.pigpiod.PigpiodBus;
import dev.pilcd.hd44780.CharacterLcd;
import dev.pilcd.hd44780.Hd44780Wiring;
import dev.pilcd.hd44780.LcdModule;

/** A user's first program. */
public final class ThreeLines {
  private ThreeLines() {}

  /** Takes pigpiod's host and port, and a text. */
  public static void main(String[] args) {
    try (var bus = PigpiodBus.open(args[0], Integer.parseInt(args[1]));
        var lcd = CharacterLcd.open(bus, LcdModule.DEFAULT, Hd44780Wiring.DEFAULT)) {
      lcd.show(args[2]);
    }
  }
}
