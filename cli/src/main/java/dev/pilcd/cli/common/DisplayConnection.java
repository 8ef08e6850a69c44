package dev.pilcd.cli.common;

import dev.pilcd.bus.DisplayBus;
import dev.pilcd.bus.PinMap;
import dev.pilcd.bus.i2c.ExpanderBus;
import dev.pilcd.bus.i2c.ExpanderSettings;
import dev.pilcd.bus.i2c.ExpanderType;
import dev.pilcd.bus.mock.MockBus;
import dev.pilcd.sim.Board;
import dev.pilcd.sim.i2c.SimulatedExpander;
import dev.pilcd.sim.i2c.SimulatedI2c;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * How a display is connected: checked, and not yet opened.
 *
 * @param pins its signals
 * @param expander what it sits behind, if it is on a backpack
 * @param realBus opens the bus, unless that is the simulator
 * @param simulator what stands in for it on the simulator
 */
public record DisplayConnection(
    PinMap pins,
    Optional<ExpanderType> expander,
    Supplier<DisplayBus> realBus,
    SimulatorFactory simulator) {
  private static final int SIMULATED_ADDRESS = 0x27;

  /**
   * An open bus.
   *
   * @param bus the bus
   * @param board the wires that it moves, if they are simulated
   */
  record Opened(DisplayBus bus, Optional<Board> board) {}

  /** Returns this connection with something else on the simulated wires. */
  public DisplayConnection withSimulator(SimulatorFactory other) {
    return new DisplayConnection(pins, expander, realBus, other);
  }

  Opened open(boolean simulated) {
    if (!simulated) {
      return new Opened(realBus.get(), Optional.empty());
    }
    var board = new Board();
    if (expander.isEmpty()) {
      return new Opened(new MockBus(board), Optional.of(board));
    }
    var wires = new SimulatedI2c(board);
    SimulatedExpander.attach(wires, expander.get(), SIMULATED_ADDRESS);
    return new Opened(
        ExpanderBus.open(wires, ExpanderSettings.DEFAULT.withType(expander.get())),
        Optional.of(board));
  }
}
