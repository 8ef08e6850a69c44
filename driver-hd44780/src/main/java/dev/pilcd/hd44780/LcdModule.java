package dev.pilcd.hd44780;

import static dev.pilcd.internal.text.SafeText.quote;
import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Objects;

/**
 * A character module's profile.
 *
 * @param name what {@link #named} finds it by; it also chooses the simulator's looks
 * @param geometry the size of its glass
 * @param rom its character set
 * @param font the height of its characters
 * @param controller how its chip is driven
 */
public record LcdModule(
    String name, Geometry geometry, CharacterRom rom, LcdFont font, ControllerKind controller) {
  /** An unnamed 16x2 with ROM A00, as most modules are. */
  public static final LcdModule DEFAULT = generic(Geometry.SIZE_16X2, CharacterRom.A00);

  /** Leader Time LT-1602L-801: white on blue, with the usual pin order. */
  public static final LcdModule LT_1602L_801 =
      lcd("lt-1602l-801", Geometry.SIZE_16X2, CharacterRom.A00);

  /** Focus LCDs C162FLBSYLY6WT55PAB: yellow-green. Pin 1 is VDD and pin 2 VSS, unlike most. */
  public static final LcdModule C162FL = lcd("c162fl", Geometry.SIZE_16X2, CharacterRom.A00);

  /** Leader Time LT-1602E-812: large, white on blue. A Pi needs a level shifter even to write. */
  public static final LcdModule LT_1602E_812 =
      lcd("lt-1602e-812", Geometry.SIZE_16X2, CharacterRom.ROM_0B);

  /** A 16x2 character OLED with a WS0010, such as Winstar's WEH001602. */
  public static final LcdModule WS0010 =
      new LcdModule(
          "ws0010", Geometry.SIZE_16X2, CharacterRom.A00, LcdFont.DOTS_5X8, ControllerKind.WS0010);

  /** Checks that nothing is missing, and that the font and the ROM are possible. */
  public LcdModule {
    Objects.requireNonNull(name, "name");
    Objects.requireNonNull(geometry, "geometry");
    Objects.requireNonNull(rom, "rom");
    Objects.requireNonNull(font, "font");
    Objects.requireNonNull(controller, "controller");
    if (font == LcdFont.DOTS_5X10 && geometry.usesTwoLines()) {
      throw new IllegalArgumentException(
          "The 5x10 font needs a glass that is wired as one line, such as 8x1 or 16x1-linear."
              + " A %s is wired as two, so use the 5x8 font.".formatted(geometry));
    }
    if (controller == ControllerKind.WS0010 && rom != CharacterRom.A00) {
      throw new IllegalArgumentException(
          "A WS0010 has no ROM %s. Use a00, its English and Japanese table.".formatted(rom));
    }
  }

  private static LcdModule lcd(String name, Geometry geometry, CharacterRom rom) {
    return new LcdModule(name, geometry, rom, LcdFont.DOTS_5X8, ControllerKind.HD44780);
  }

  /** Returns the profile of any other module. */
  public static LcdModule generic(Geometry geometry, CharacterRom rom) {
    return lcd("generic", geometry, rom);
  }

  /** Returns the profiles that {@link #named} knows. */
  public static List<LcdModule> known() {
    return List.of(DEFAULT, LT_1602L_801, C162FL, LT_1602E_812, WS0010);
  }

  /**
   * Finds a profile by its name, in any letter case.
   *
   * @throws IllegalArgumentException listing the names, if it is none of them
   */
  public static LcdModule named(String name) {
    for (LcdModule module : known()) {
      if (module.name.equalsIgnoreCase(name.strip())) {
        return module;
      }
    }
    String names = known().stream().map(LcdModule::name).collect(joining(", "));
    throw new IllegalArgumentException(
        quote(name) + " is not a known module. Choose one of " + names + ".");
  }

  /** Returns this profile with another size. */
  public LcdModule withGeometry(Geometry newGeometry) {
    return new LcdModule(name, newGeometry, rom, font, controller);
  }

  /** Returns this profile with another character set. */
  public LcdModule withRom(CharacterRom newRom) {
    return new LcdModule(name, geometry, newRom, font, controller);
  }

  /**
   * Returns this profile with another font.
   *
   * @throws IllegalArgumentException for 5x10, unless the glass is wired as one line
   */
  public LcdModule withFont(LcdFont newFont) {
    return new LcdModule(name, geometry, rom, newFont, controller);
  }

  /**
   * Checks that a wiring has an enable line for each of this module's controllers, and no more.
   *
   * @throws IllegalArgumentException if it has not
   */
  public void requireFits(Hd44780Wiring wiring) {
    if (geometry.controllers() == 2 && wiring.e2().isEmpty()) {
      throw new IllegalArgumentException(
          "A " + geometry + " module has two enable lines. Give a pin for e2.");
    }
    if (geometry.controllers() == 1 && wiring.e2().isPresent()) {
      throw new IllegalArgumentException(
          "A " + geometry + " module has one enable line. Leave e2 out, or give the right size.");
    }
  }
}
