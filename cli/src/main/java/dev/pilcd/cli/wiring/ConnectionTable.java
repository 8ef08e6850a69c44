package dev.pilcd.cli.wiring;

import dev.pilcd.bus.PinMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What to connect where, and the warnings, in 80 columns. */
public final class ConnectionTable {
  /** The number of a module's pin that must be found by its label. */
  public static final String UNKNOWN = "?";

  /** The number of what is on no pin of the module's connector. */
  public static final String NO_PIN = "-";

  private static final int WIDTH = 80;
  private static final String COLUMNS = "%-6s  %-10s  %3s  %6s  ";

  /** The header's supplies. */
  public enum Rail {
    /** Header pin 1. */
    VOLTS_3_3(1, "3.3 V"),
    /** Header pin 2. */
    VOLTS_5(2, "5 V"),
    /** Header pin 6. */
    GROUND(6, "ground");

    private final int place;
    private final String label;

    Rail(int place, String label) {
      this.place = place;
      this.label = label;
    }
  }

  private final PinMap pins;
  private final List<String> rows = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  /** Starts a table for signals on these BCM numbers. */
  public ConnectionTable(String title, PinMap pins) {
    this.pins = pins;
    rows.addAll(wrap("", title));
    rows.add("");
    rows.add(COLUMNS.formatted("Module", "Signal", "BCM", "Header") + "Connection");
  }

  /** Tells whether a signal has a pin. */
  public boolean isWired(String signal) {
    return pins.find(signal).isPresent();
  }

  /** Adds a pin that goes to a GPIO. */
  public void gpio(String pin, String signal, String note) {
    int bcm = pins.pin(signal);
    row(pin, signal, String.valueOf(bcm), String.valueOf(PiHeader.placeOf(bcm)), note);
  }

  /** Adds a pin that goes to a supply. The note goes on from the supply's name. */
  public void rail(String pin, String signal, Rail rail, String note) {
    row(pin, signal, "-", String.valueOf(rail.place), rail.label + note);
  }

  /** Adds a pin that does not go to the header. */
  public void other(String pin, String signal, String note) {
    row(pin, signal, "-", "-", note);
  }

  /** Adds a warning. */
  public void warn(String warning) {
    warnings.addAll(wrap("- ", warning));
  }

  /** Warns if a signal is on a pin that is high from boot, saying what follows from that. */
  public void warnIfBootsHigh(String signal, String harm) {
    if (isWired(signal) && PiHeader.bootsHigh(pins.pin(signal))) {
      warn(
          "%s: BCM %s can be high from boot until a program runs, %s. Choose one of 16 to 27."
              .formatted(signal, pins.pin(signal), harm));
    }
  }

  /** Warns of the pins that the Pi has another use for. */
  public void warnOfCollisions() {
    PiHeader.collisions(pins).forEach(this::warn);
  }

  List<String> lines() {
    var lines = new ArrayList<>(rows);
    lines.add("");
    lines.add("Header pins 6, 9, 14, 20, 25, 30, 34 and 39 are all ground, 2 and 4 are 5 V,");
    lines.add("and 1 and 17 are 3.3 V. Connect with the power off.");
    lines.addAll(List.of("", "Warnings"));
    lines.addAll(warnings);
    return lines;
  }

  private void row(String pin, String signal, String bcm, String header, String note) {
    rows.addAll(wrap(COLUMNS.formatted(pin, signal.toUpperCase(Locale.ROOT), bcm, header), note));
  }

  /** Breaks at spaces, but not between a figure and its unit. */
  private static List<String> wrap(String start, String text) {
    var lines = new ArrayList<String>();
    var line = new StringBuilder(start);
    for (String word : text.split(" (?!(?:V|mA|k?Hz|k?ohms?)\\b)", -1)) {
      if (line.length() + word.length() > WIDTH) {
        lines.add(line.toString().stripTrailing());
        line = new StringBuilder(" ".repeat(start.length()));
      }
      line.append(word).append(' ');
    }
    lines.add(line.toString().stripTrailing());
    return lines;
  }
}
