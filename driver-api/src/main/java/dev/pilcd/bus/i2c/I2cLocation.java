package dev.pilcd.bus.i2c;

import static dev.pilcd.internal.text.SafeText.quote;

import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where a backpack is.
 *
 * @param bus the N of {@code /dev/i2c-N}: 1 for header pins 3 and 5
 * @param address the 7-bit address, or empty to detect it
 */
public record I2cLocation(int bus, OptionalInt address) {
  private static final Pattern FORM =
      Pattern.compile("\\s*([0-9]{1,4})\\s*(?::\\s*(?:0[xX])?(\\p{XDigit}{1,4})\\s*)?");

  /** Checks that the bus is not negative, and that an expander can have the address. */
  public I2cLocation {
    requireBus(bus);
    address.ifPresent(Addresses::require);
  }

  /**
   * Reads {@code BUS[:ADDRESS]}, as in {@code 1} or {@code 1:0x27}. The address is hexadecimal with
   * or without its {@code 0x}, as {@code i2cdetect} prints it.
   */
  public static I2cLocation parse(String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          quote(text) + " is not an I2C bus. Write BUS[:ADDRESS], as in 1 or 1:0x27.");
    }
    String address = parts.group(2);
    return new I2cLocation(
        Integer.parseInt(parts.group(1)),
        address == null ? OptionalInt.empty() : OptionalInt.of(Integer.parseInt(address, 16)));
  }

  static void requireBus(int bus) {
    if (bus < 0) {
      throw new IllegalArgumentException("I2C buses count from 0, so there is no " + bus + ".");
    }
  }

  /** Returns the default settings with this location's address, if it has one. */
  public ExpanderSettings settings() {
    return address.isPresent()
        ? ExpanderSettings.DEFAULT.withAddress(address.getAsInt())
        : ExpanderSettings.DEFAULT;
  }

  /** Returns the form that {@link #parse} reads. */
  @Override
  public String toString() {
    return bus + (address.isPresent() ? ":" + Addresses.hex(address.getAsInt()) : "");
  }
}
