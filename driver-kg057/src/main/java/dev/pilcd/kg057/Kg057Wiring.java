package dev.pilcd.kg057;

import dev.pilcd.bus.PinMap;
import java.util.List;

/**
 * The BCM numbers of a KG057's signals.
 *
 * @param cp the shift clock
 * @param load the row latch
 * @param frm the first-row marker
 * @param disp display on; it needs a pull-down resistor
 * @param d0 data line 0
 * @param d1 data line 1
 * @param d2 data line 2
 * @param d3 data line 3
 */
public record Kg057Wiring(int cp, int load, int frm, int disp, int d0, int d1, int d2, int d3) {
  private static final List<String> SIGNALS =
      List.of("cp", "load", "frm", "disp", "d0", "d1", "d2", "d3");

  /** {@code cp=21,load=17,frm=16,disp=27,d0=22,d1=23,d2=24,d3=25}: it suits waves and DPI alike. */
  public static final Kg057Wiring DEFAULT = new Kg057Wiring(21, 17, 16, 27, 22, 23, 24, 25);

  /** Checks that the pins exist and differ. */
  public Kg057Wiring {
    pinsOf(cp, load, frm, disp, d0, d1, d2, d3);
  }

  /** Takes the eight signals from a pin map, and refuses any other. */
  public static Kg057Wiring from(PinMap pins) {
    pins.require("KG057", SIGNALS, List.of());
    int[] at = SIGNALS.stream().mapToInt(pins::pin).toArray();
    return new Kg057Wiring(at[0], at[1], at[2], at[3], at[4], at[5], at[6], at[7]);
  }

  /** Reads a list such as that of {@link #DEFAULT}. */
  public static Kg057Wiring parse(String pins) {
    return from(PinMap.parse(pins));
  }

  /** Returns the pins by signal. */
  public PinMap pins() {
    return pinsOf(cp, load, frm, disp, d0, d1, d2, d3);
  }

  private static PinMap pinsOf(int... numbers) {
    PinMap pins = PinMap.empty();
    for (int i = 0; i < numbers.length; i++) {
      pins = pins.with(SIGNALS.get(i), numbers[i]);
    }
    return pins;
  }
}
