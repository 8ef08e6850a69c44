package dev.pilcd.cli.common;

import dev.pilcd.sim.Board;
import dev.pilcd.sim.SimulatedChip;
import java.util.function.Supplier;

/** What stands in for a display when the bus is {@code sim}. */
@FunctionalInterface
public interface SimulatorFactory {
  /** Connects the chip to the mock bus's board. */
  Attached attach(Board board);

  /**
   * A simulated chip on its board.
   *
   * @param chip the chip
   * @param drawing draws its glass as it is now, in at most 80 columns
   */
  record Attached(SimulatedChip chip, Supplier<String> drawing) {}
}
