package dev.pilcd.hd44780.sim;

import dev.pilcd.hd44780.Backlight;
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

  /** Returns this module with dark dots on a backlight of three colours. */
  ModuleAppearance litIn(Backlight light) {
    Tint tint =
        switch (light) {
          case OFF -> Tint.of(0x5C625E, 0x565C58, 0x1A1D1C);
          case ON -> Tint.of(0xE8ECF2, 0xD9DEE6, 0x161A26);
          case RED -> Tint.of(0xF0382C, 0xE03328, 0x260808);
          case GREEN -> Tint.of(0x38DC50, 0x33CD4A, 0x08220E);
          case BLUE -> Tint.of(0x3C78FF, 0x376FF0, 0x060C2C);
          case YELLOW -> Tint.of(0xEEDC34, 0xDECD30, 0x242008);
          case CYAN -> Tint.of(0x3CDCE6, 0x37CDD7, 0x082228);
          case MAGENTA -> Tint.of(0xE650E6, 0xD74AD7, 0x24082A);
        };
    return new ModuleAppearance(tint, tint, dotPitch, pins, header);
  }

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
