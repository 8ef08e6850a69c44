package dev.pilcd.cli;

import dev.pilcd.cli.turns.TurnQueue;
import dev.pilcd.internal.config.WiringFile;
import dev.pilcd.sim.Board;
import dev.pilcd.sim.pigpiod.SimulatedPigpiod;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Runs the usual short commands against a simulated pigpiod of its own, so that the JVM can list
 * their classes for a class-data archive. No real pin moves.
 */
public final class Rehearsal {
  private Rehearsal() {}

  /** Takes an existing directory for its scratch files. Exits with 1 if a command fails. */
  public static void main(String[] args) throws IOException {
    Path scratch = Path.of(args[0]);
    System.setProperty(TurnQueue.DIRECTORY_PROPERTY, scratch.toString());
    int statuses = 0;
    try (var daemon = SimulatedPigpiod.start(new Board())) {
      String bus = "pigpiod:" + daemon.host() + ":" + daemon.port();
      Path wiring = scratch.resolve("rehearsal.wiring");
      Files.write(wiring, List.of(WiringFile.FIRST_LINE, "chip hd44780", "bus " + bus));
      statuses |= Main.start("hd44780", "print", "Hello", "--bus", bus);
      statuses |= Main.start("hd44780", "print", "21.5°C é", "--row=1", "--config=" + wiring);
      statuses |= Main.start("fcd1621", "number", "21.5", "--bus", bus);
    }
    System.exit(statuses == 0 ? 0 : 1);
  }
}
