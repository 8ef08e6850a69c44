package dev.pilcd.cli.fcd1621;

import dev.pilcd.cli.common.Bezel;
import dev.pilcd.cli.common.Simulator;
import dev.pilcd.cli.replay.ReplayOptions;
import dev.pilcd.fcd1621.Glass;
import dev.pilcd.fcd1621.Supply;
import dev.pilcd.fcd1621.sim.SimulatedFcd1621;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "replay",
    description = ReplayOptions.DESCRIPTION,
    footer = "%nSignals: cs, wr, data, and optionally rd.")
final class ReplayCommand implements Callable<Integer> {
  @Mixin private GlassOptions glassOptions;

  @Mixin private SupplyOption supplyOption;

  @Mixin private ReplayOptions options;

  @Override
  public Integer call() {
    Glass glass = glassOptions.glass();
    Supply supply = supplyOption.settings().supply();
    return options.run(
        recording -> {
          var chip = SimulatedFcd1621.attach(recording, glass, supply);
          return new Simulator.Attached(
              chip, () -> Bezel.around(chip.art()) + "\nreads [" + chip.text() + "]");
        });
  }
}
