package dev.pilcd.hd44780;

import dev.pilcd.bus.PinMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * The BCM numbers of a module's signals or, as from a {@link Backpack}, their port bits.
 *
 * @param rs register select
 * @param rw read/write; absent where the module's pin is tied to ground
 * @param e enable
 * @param e2 the enable of the lower half of a 40x4 module
 * @param data D4 to D7 for 4-bit mode, or D0 to D7 for 8-bit mode
 * @param backlight a line that switches the backlight
 * @param backlightActiveLow whether that line lights it when low; its signal is then nbacklight
 * @param rgb the lines of a backlight with three colours
 */
public record Hd44780Wiring(
    int rs,
    OptionalInt rw,
    int e,
    OptionalInt e2,
    List<Integer> data,
    OptionalInt backlight,
    boolean backlightActiveLow,
    Optional<RgbPins> rgb) {
  private static final List<String> LOW_NIBBLE = List.of("d0", "d1", "d2", "d3");
  private static final List<String> REQUIRED = List.of("rs", "e", "d4", "d5", "d6", "d7");
  private static final List<String> OPTIONAL =
      Stream.concat(
              Stream.of("rw", "e2", "d0", "d1", "d2", "d3", "backlight", "nbacklight"),
              RgbPins.SIGNALS.stream())
          .toList();

  /** {@code rs=25,e=24,d4=23,d5=17,d6=18,d7=22}, with R/W tied to ground. */
  public static final Hd44780Wiring DEFAULT = parse("rs=25,e=24,d4=23,d5=17,d6=18,d7=22");

  /** Checks that there are four or eight data lines, and that no pin is out of range or shared. */
  public Hd44780Wiring {
    data = List.copyOf(data);
    if (data.size() != 4 && data.size() != 8) {
      throw new IllegalArgumentException(
          "The HD44780 takes 4 data lines (d4 to d7) or 8 (d0 to d7), not " + data.size() + ".");
    }
    backlightActiveLow &= backlight.isPresent();
    withRgbPins(pinsOf(rs, rw, e, e2, data).with("backlight", backlight), rgb);
  }

  /** Creates a wiring whose backlight has no colours. */
  public Hd44780Wiring(
      int rs,
      OptionalInt rw,
      int e,
      OptionalInt e2,
      List<Integer> data,
      OptionalInt backlight,
      boolean backlightActiveLow) {
    this(rs, rw, e, e2, data, backlight, backlightActiveLow, Optional.empty());
  }

  /**
   * Reads pins written as in {@code rs=25,e=24,d4=23,d5=17,d6=18,d7=22}.
   *
   * @throws IllegalArgumentException naming what is wrong
   */
  public static Hd44780Wiring parse(String text) {
    return from(PinMap.parse(text));
  }

  /**
   * Takes rs, e and d4 to d7, and optionally rw, e2, backlight or nbacklight, and all of d0 to d3.
   * A backlight with colours has red, green and blue, or nred, ngreen and nblue.
   *
   * @throws IllegalArgumentException naming the signals that are unknown or missing
   */
  public static Hd44780Wiring from(PinMap pins) {
    pins.require("HD44780", REQUIRED, OPTIONAL);
    List<String> missing = LOW_NIBBLE.stream().filter(s -> pins.find(s).isEmpty()).toList();
    if (!missing.isEmpty() && !missing.equals(LOW_NIBBLE)) {
      throw new IllegalArgumentException(
          "No pin is given for %s. Give d0 to d7 for 8-bit mode, or only d4 to d7 for 4-bit mode."
              .formatted(String.join(", ", missing)));
    }
    boolean activeLow = pins.find("nbacklight").isPresent();
    if (activeLow && pins.find("backlight").isPresent()) {
      throw new IllegalArgumentException(
          "Give backlight for a line that lights it when high, or nbacklight when low, not both.");
    }
    List<Integer> data =
        Stream.of(0, 1, 2, 3, 4, 5, 6, 7)
            .flatMap(bit -> pins.find("d" + bit).stream().boxed())
            .toList();
    return new Hd44780Wiring(
        pins.pin("rs"),
        pins.find("rw"),
        pins.pin("e"),
        pins.find("e2"),
        data,
        pins.find(backlightSignal(activeLow)),
        activeLow,
        RgbPins.from(pins));
  }

  /** Returns this wiring with R/W on a pin. It stays low unless the settings allow reads. */
  public Hd44780Wiring withRw(int pin) {
    return new Hd44780Wiring(
        rs, OptionalInt.of(pin), e, e2, data, backlight, backlightActiveLow, rgb);
  }

  /** Returns this wiring with the second enable of a 40x4 module on a pin. */
  public Hd44780Wiring withE2(int pin) {
    return new Hd44780Wiring(
        rs, rw, e, OptionalInt.of(pin), data, backlight, backlightActiveLow, rgb);
  }

  /** Returns this wiring with the backlight's switch on a pin, which lights it when high. */
  public Hd44780Wiring withBacklight(int pin) {
    return new Hd44780Wiring(rs, rw, e, e2, data, OptionalInt.of(pin), false, rgb);
  }

  /** Returns this wiring with the backlight's switch on a pin, which lights it when low. */
  public Hd44780Wiring withActiveLowBacklight(int pin) {
    return new Hd44780Wiring(rs, rw, e, e2, data, OptionalInt.of(pin), true, rgb);
  }

  /** Returns this wiring with a backlight of three colours. */
  public Hd44780Wiring withRgb(RgbPins colours) {
    return new Hd44780Wiring(
        rs, rw, e, e2, data, backlight, backlightActiveLow, Optional.of(colours));
  }

  /** Tells whether any line switches the backlight. */
  public boolean switchesBacklight() {
    return backlight.isPresent() || rgb.isPresent();
  }

  /** Returns the pins by signal name. */
  public PinMap pins() {
    return withRgbPins(
        pinsOf(rs, rw, e, e2, data).with(backlightSignal(backlightActiveLow), backlight), rgb);
  }

  /** Returns the form that {@link #parse} reads. */
  @Override
  public String toString() {
    return pins().toString();
  }

  private static PinMap pinsOf(int rs, OptionalInt rw, int e, OptionalInt e2, List<Integer> data) {
    PinMap pins = PinMap.empty().with("rs", rs).with("rw", rw).with("e", e).with("e2", e2);
    int bit = Byte.SIZE - data.size();
    for (int pin : data) {
      pins = pins.with("d" + bit++, pin);
    }
    return pins;
  }

  private static PinMap withRgbPins(PinMap pins, Optional<RgbPins> rgb) {
    return rgb.map(colours -> colours.addTo(pins)).orElse(pins);
  }

  private static String backlightSignal(boolean activeLow) {
    return activeLow ? "nbacklight" : "backlight";
  }
}
