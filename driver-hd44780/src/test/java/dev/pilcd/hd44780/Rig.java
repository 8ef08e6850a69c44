package dev.pilcd.hd44780;

import dev.pilcd.bus.mock.MockBus;
import dev.pilcd.hd44780.Hd44780Settings.Reads;
import dev.pilcd.hd44780.sim.SimulatedHd44780;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** A mock bus with a simulated module on it. */
final class Rig {
  static final Hd44780Wiring FOUR_BIT = Hd44780Wiring.DEFAULT.withRw(4);
  static final Hd44780Wiring EIGHT_BIT = Hd44780Wiring.parse(FOUR_BIT + ",d0=5,d1=6,d2=12,d3=13");
  static final Glyph ARROW = Glyph.of("..#..", ".###.", "#####", "..#..", "..#..", "..###");

  final MockBus bus = new MockBus();
  final LcdModule module;
  final Hd44780Wiring wiring;
  final Hd44780Settings settings;
  final SimulatedHd44780 chip;

  Rig(LcdModule module, Hd44780Wiring wiring, Reads reads) {
    this.module = module;
    this.wiring = module.geometry().controllers() == 2 ? wiring.withE2(16) : wiring;
    settings = Hd44780Settings.DEFAULT.withReads(reads);
    chip = SimulatedHd44780.attach(bus.board(), module, this.wiring);
  }

  static Rig of(String size) {
    var module = LcdModule.DEFAULT.withGeometry(Geometry.parse(size));
    return new Rig(module, Hd44780Wiring.DEFAULT, Reads.NEVER);
  }

  static Stream<Rig> writers() {
    return Stream.concat(
        readers(), Stream.of(of("16x2"), new Rig(LcdModule.DEFAULT, EIGHT_BIT, Reads.NEVER)));
  }

  static Stream<Rig> readers() {
    return Stream.of(FOUR_BIT, EIGHT_BIT)
        .flatMap(
            wiring ->
                Stream.of(Reads.ON_REQUEST, Reads.BUSY_POLL)
                    .map(reads -> new Rig(LcdModule.DEFAULT, wiring, reads)));
  }

  Rig fresh() {
    return new Rig(module, wiring, settings.reads());
  }

  CharacterLcd lcd() {
    return CharacterLcd.open(bus, module, wiring, settings);
  }

  Hd44780Controller controller() {
    return Hd44780Controller.open(bus, module, wiring, settings);
  }

  List<String> rows() {
    return chip.rows().stream().map(String::stripTrailing).toList();
  }

  void idle() {
    bus.clock().advance(Duration.ofMillis(50));
  }

  /** Pulses E behind the driver's back, with a nibble on D4 to D7. */
  void strobe(boolean rs, int nibble) {
    var pins = wiring.pins();
    int lines = pins.lines() & ~pins.line("backlight");
    int levels = rs ? pins.line("rs") : 0;
    for (int bit = 0; bit < 4; bit++) {
      levels |= ((nibble >> bit) & 1) * pins.line("d" + (4 + bit));
    }
    int before = bus.board().levels();
    idle();
    for (int step : new int[] {levels, levels | pins.line("e"), levels, before}) {
      bus.board().write(lines, step);
      bus.board().turnToOutput(lines);
      bus.clock().delay(1_000);
    }
  }

  @Override
  public String toString() {
    return module.name()
        + " "
        + module.geometry()
        + ", "
        + wiring.data().size()
        + "-bit, "
        + settings.reads();
  }
}
