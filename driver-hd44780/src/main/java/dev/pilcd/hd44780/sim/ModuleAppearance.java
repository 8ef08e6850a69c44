package dev.pilcd.hd44780.sim;

import dev.pilcd.hd44780.ControllerKind;
import dev.pilcd.hd44780.LcdModule;
import java.awt.Color;

/**
 * How a module is drawn.
 *
 * @param lit the glass with the backlight on
 * @param unlit the glass with the backlight off
 * @param dotPitch pixels from one dot to the next
 * @param pins how many pins the header has
 * @param header where the header is
 */
record ModuleAppearance(Tint lit, Tint unlit, int dotPitch, int pins, Header header) {
  enum Header {
    TOP_ROW,
    BOTTOM_ROW,
    LEFT_PAIRS
  }

  record Tint(Color ground, Color dotOff, Color dotOn) {
    static Tint of(int ground, int dotOff, int dotOn) {
      return new Tint(new Color(ground), new Color(dotOff), new Color(dotOn));
    }
  }

  private static final Tint BLUE = Tint.of(0x2450E6, 0x1D43CC, 0xEEF4FF);

  /** A transmissive glass can hardly be read without its backlight. */
  private static final Tint DARK_BLUE = Tint.of(0x0C1440, 0x0B123A, 0x222E66);

  private static final Tint YELLOW_GREEN = Tint.of(0xA9CF25, 0x9CC222, 0x1A2A10);
  private static final Tint OLIVE = Tint.of(0x76863F, 0x6E7E3A, 0x1C2614);

  /** The dots themselves shine, on black, so there is no backlight to switch. */
  private static final Tint OLED = Tint.of(0x050506, 0x111113, 0xFFD426);

  static ModuleAppearance of(LcdModule module) {
    if (module.controller() == ControllerKind.WS0010) {
      return new ModuleAppearance(OLED, OLED, 6, 16, Header.TOP_ROW);
    }
    String name = module.name();
    if (name.equals(LcdModule.LT_1602L_801.name())) {
      return new ModuleAppearance(BLUE, DARK_BLUE, 6, 16, Header.LEFT_PAIRS);
    }
    if (name.equals(LcdModule.C162FL.name())) {
      return new ModuleAppearance(YELLOW_GREEN, OLIVE, 6, 14, Header.LEFT_PAIRS);
    }
    if (name.equals(LcdModule.LT_1602E_812.name())) {
      return new ModuleAppearance(BLUE, DARK_BLUE, 10, 16, Header.BOTTOM_ROW);
    }
    if (module.geometry().controllers() == 2) {
      return new ModuleAppearance(YELLOW_GREEN, OLIVE, 6, 18, Header.LEFT_PAIRS);
    }
    return new ModuleAppearance(YELLOW_GREEN, OLIVE, 6, 16, Header.TOP_ROW);
  }
}
