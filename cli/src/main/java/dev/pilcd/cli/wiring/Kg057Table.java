package dev.pilcd.cli.wiring;

import dev.pilcd.cli.wiring.ConnectionTable.Rail;
import dev.pilcd.kg057.Kg057Config;
import java.util.List;

/** The connections of the KG057. */
public final class Kg057Table {
  private static final List<String> ORDER =
      List.of(
          "frm load cp disp vdd vss vcont nc nc nc nc d3 d2 d1 d0 vdd vdd vss vss vss"
              .split(" ", -1));

  private Kg057Table() {}

  /** Returns the table. */
  public static ConnectionTable of(Kg057Config config) {
    boolean dpi = config.dpi().isPresent();
    var table =
        new ConnectionTable(
            "KG057QV1CA on a 0.5 mm flat cable, scanned by " + (dpi ? "DPI" : "DMA waves"),
            config.wiring().pins());
    for (int i = 0; i < ORDER.size(); i++) {
      add(table, String.valueOf(i + 1), ORDER.get(i), dpi);
    }
    table.other("CFL 1", "hv", "backlight: the inverter's output, NEVER the Pi");
    table.other("CFL 3", "gnd", "backlight: the inverter's return");
    table.warn(
        "The backlight's inverter makes LETHAL voltages. Do not touch it or its leads while it is"
            + " on.");
    table.warn(
        "A stopped scan with DISP high puts DC on the glass and ruins it. The pull-down keeps DISP"
            + " low while nothing drives it: do not leave it out.");
    table.warn(
        "Inputs need 0.8 VDD for a high. Run the panel at 3.3 V, where it draws up to 62 mA, or"
            + " shift levels if it runs at 5 V. VCONT must never be above VDD.");
    table.warnIfBootsHigh("disp", "with no scan, which RUINS the panel");
    if (dpi) {
      table.warn(
          "DPI takes BCM 0-9, 12-17 and 20-25, and with them I2C, SPI0 and the UART. Set it up with"
              + " 'pilcd kg057 dpi-config', and check the signals before connecting DISP.");
    } else {
      table.warnOfCollisions();
    }
    return table;
  }

  private static void add(ConnectionTable table, String pin, String signal, boolean dpi) {
    switch (signal) {
      case "vdd" -> table.rail(pin, signal, Rail.VOLTS_3_3, "");
      case "vss" -> table.rail(pin, signal, Rail.GROUND, "");
      case "vcont" -> table.other(pin, signal, "contrast: a potentiometer's wiper, about 1.95 V");
      case "nc" -> table.other(pin, signal, "unused: leave open");
      case "disp" -> table.gpio(pin, signal, "and a pull-down of 10 kohms to ground");
      default -> table.gpio(pin, signal, dpi ? "fixed by DPI" : "");
    }
  }
}
