package dev.pilcd.cli.fcd1621;

import static dev.pilcd.internal.SafeText.quote;

import dev.pilcd.cli.common.Bezel;
import dev.pilcd.cli.common.Simulator;
import dev.pilcd.cli.replay.ReplayOptions;
import dev.pilcd.fcd1621.Glass;
import dev.pilcd.fcd1621.Supply;
import dev.pilcd.fcd1621.sim.SimulatedFcd1621;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "replay",
    description = ReplayOptions.DESCRIPTION,
    footer = "%nSignals: cs, wr, data, and optionally rd.")
final class ReplayCommand implements Callable<Integer> {
  @Mixin private GlassOptions glassOptions;

  @Option(
      names = "--supply",
      paramLabel = "3.3|5",
      description = "The chip's volts. Default: 3.3. At 5 it may be clocked twice as fast.")
  private String volts = "3.3";

  @Mixin private ReplayOptions options;

  @Override
  public Integer call() {
    Glass glass = glassOptions.glass();
    Supply supply = supply();
    return options.run(
        recording -> {
          var chip = SimulatedFcd1621.attach(recording, glass, supply);
          return new Simulator.Attached(
              chip, () -> Bezel.around(chip.art()) + "\nreads [" + chip.text() + "]");
        });
  }

  private Supply supply() {
    return switch (volts.toLowerCase(Locale.ROOT).replace("v", "").strip()) {
      case "3", "3.3" -> Supply.VOLTS_3;
      case "5", "5.0" -> Supply.VOLTS_5;
      default ->
          throw new IllegalArgumentException(quote(volts) + " is not a supply. Give 3.3 or 5.");
    };
  }
}
