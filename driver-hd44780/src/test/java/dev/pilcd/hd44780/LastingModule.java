package dev.pilcd.hd44780;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pilcd.bus.DisplayBus;
import dev.pilcd.bus.i2c.ExpanderBus;
import dev.pilcd.bus.mock.MockBus;
import dev.pilcd.hd44780.sim.SimulatedHd44780;
import dev.pilcd.sim.Board;
import dev.pilcd.sim.Device;
import dev.pilcd.sim.i2c.SimulatedExpander;
import dev.pilcd.sim.i2c.SimulatedI2c;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A simulated module that outlasts the programs that use it, each with a bus of its own. */
final class LastingModule {
  final Board board = new Board();
  final Hd44780Wiring wiring;
  final SimulatedHd44780 chip;
  private final LcdModule module;
  private final Supplier<DisplayBus> buses;

  private LastingModule(String size, Hd44780Wiring wiring, Optional<Backpack> backpack) {
    this.wiring = wiring;
    module = LcdModule.DEFAULT.withGeometry(Geometry.parse(size));
    if (backpack.isPresent()) {
      var i2c = new SimulatedI2c(board);
      SimulatedExpander.attach(i2c, backpack.get().expander(), 0x20);
      buses = () -> ExpanderBus.open(i2c, backpack.get().settings());
    } else {
      buses = () -> new MockBus(board);
    }
    chip = SimulatedHd44780.attach(board, module, wiring);
  }

  static LastingModule behind(Backpack backpack) {
    return new LastingModule("16x2", backpack.wiring(), Optional.of(backpack));
  }

  static LastingModule direct(String size, String pins) {
    return new LastingModule(size, Hd44780Wiring.parse(pins), Optional.empty());
  }

  void run(Hd44780Settings settings, Consumer<CharacterLcd> program) {
    try (var bus = buses.get();
        var lcd = CharacterLcd.open(bus, module, wiring, settings)) {
      program.accept(lcd);
    }
    assertThat(chip.violations()).isEmpty();
  }

  /** Collects what is seen after every edge from now on. */
  <T> Set<T> watch(Supplier<T> look) {
    var seen = new HashSet<T>();
    board.attach(
        new Device(board) {
          @Override
          protected void onChange(int before, int after) {
            seen.add(look.get());
          }
        });
    return seen;
  }

  String row(int row) {
    return chip.rows().get(row).stripTrailing();
  }

  @Override
  public String toString() {
    return wiring.toString();
  }
}
