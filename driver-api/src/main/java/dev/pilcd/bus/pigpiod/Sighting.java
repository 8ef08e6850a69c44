package dev.pilcd.bus.pigpiod;

import dev.pilcd.internal.pigpio.Command;
import dev.pilcd.internal.pigpio.Switches;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * A dead-man script as it was seen in the daemon.
 *
 * @param fired whether it has fired and has not been held since
 */
record Sighting(int slot, int token, int line, long periodNanos, int beat, boolean fired) {
  /** Returns all dead-man scripts in the order of their slots, after one round trip. */
  static List<Sighting> scan(Connection connection) {
    synchronized (connection) {
      connection.begin();
      for (int slot = 0; slot < Connection.SCRIPT_SLOTS; slot++) {
        connection.add(Command.SCRIPT_STATUS, slot, 0);
      }
      connection.commitToScripts();
      var found = new ArrayList<Sighting>();
      for (int slot = 0; slot < Connection.SCRIPT_SLOTS; slot++) {
        if (isSwitch(connection, slot)) {
          found.add(read(connection, slot));
        }
      }
      return found;
    }
  }

  /** Tells whether a status request of the last batch found a dead-man script. */
  static boolean isSwitch(Connection connection, int request) {
    return connection.result(request) >= 0
        && connection.scriptParameter(request, SwitchScript.MAGIC) == SwitchScript.MAGIC_NUMBER;
  }

  private static Sighting read(Connection connection, int slot) {
    long periodMicros =
        (long) connection.scriptParameter(slot, SwitchScript.SLICES)
            * connection.scriptParameter(slot, SwitchScript.SLICE_MICROS);
    int beat = connection.scriptParameter(slot, SwitchScript.BEAT);
    return new Sighting(
        slot,
        connection.scriptParameter(slot, SwitchScript.TOKEN),
        connection.scriptParameter(slot, SwitchScript.LINE),
        Math.min(TimeUnit.MICROSECONDS.toNanos(periodMicros), Switches.LONGEST_PERIOD.toNanos()),
        beat,
        connection.scriptParameter(slot, SwitchScript.TRIPS) != 0
            && connection.scriptParameter(slot, SwitchScript.FIRED_BEAT) == beat);
  }
}
