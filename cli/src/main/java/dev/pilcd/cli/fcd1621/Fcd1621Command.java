package dev.pilcd.cli.fcd1621;

import dev.pilcd.cli.common.Bezel;
import dev.pilcd.cli.common.Simulator;
import dev.pilcd.fcd1621.Fcd1621Wiring;
import dev.pilcd.fcd1621.Glass;
import dev.pilcd.fcd1621.Supply;
import dev.pilcd.fcd1621.sim.SimulatedFcd1621;
import picocli.CommandLine.Command;

/** Groups the subcommands for segment displays. */
@Command(
    name = "fcd1621",
    description = "Segment displays on an FCD1621 or HT1621.",
    subcommands = {
      PrintCommand.class,
      BeepCommand.class,
      WatchdogCommand.class,
      NumberCommand.class,
      MapCommand.class,
      SelfTestCommand.class,
      WiringCommand.class,
      ReplayCommand.class
    })
public final class Fcd1621Command {
  static final String PINS_HELP =
      "%nSignals: cs, wr, data, and optionally rd, irq.%nDefault pins: cs=8,wr=7,data=10";

  private Fcd1621Command() {}

  /** Returns a simulated display that is drawn as segments, with their reading below. */
  public static Simulator simulator(Glass glass, Fcd1621Wiring wiring) {
    return simulator(glass, wiring, Supply.VOLTS_3);
  }

  static Simulator simulator(Glass glass, Fcd1621Wiring wiring, Supply supply) {
    return board -> {
      var chip = SimulatedFcd1621.attach(board, glass, wiring, supply);
      return new Simulator.Attached(
          chip, () -> Bezel.around(chip.art()) + "\nreads [" + chip.text() + "]");
    };
  }
}
