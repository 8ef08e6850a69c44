package dev.pilcd.cli.hd44780;

import dev.pilcd.cli.common.SimulatorFactory;
import dev.pilcd.hd44780.Hd44780Wiring;
import dev.pilcd.hd44780.LcdModule;
import dev.pilcd.hd44780.sim.SimulatedHd44780;
import dev.pilcd.sim.Board;

/** Stands in for a module on the simulator. Unlike a lambda, it loads none until it is used. */
record SimulatedModule(LcdModule module, Hd44780Wiring wiring) implements SimulatorFactory {
  @Override
  public Attached attach(Board board) {
    return ModuleDrawing.of(SimulatedHd44780.attach(board, module, wiring));
  }
}
