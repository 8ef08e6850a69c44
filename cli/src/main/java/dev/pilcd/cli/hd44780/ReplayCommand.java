package dev.pilcd.cli.hd44780;

import dev.pilcd.cli.config.OptionValues;
import dev.pilcd.cli.replay.Quantities;
import dev.pilcd.cli.replay.ReplayOptions;
import dev.pilcd.hd44780.LcdModule;
import dev.pilcd.hd44780.sim.SimulatedHd44780;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

@Command(
    name = "replay",
    description = ReplayOptions.DESCRIPTION,
    footer =
        "%nSignals: rs, e, d4 to d7, and optionally rw, e2, d0 to d3,%nand backlight or nbacklight.",
    modelTransformer = ReplayCommand.WithoutConnection.class)
final class ReplayCommand implements Callable<Integer> {
  @Mixin private ModuleOptions moduleOptions;

  @Option(
      names = "--oscillator",
      paramLabel = "FREQUENCY",
      description = "The chip's, 190kHz to 350kHz, which sets its busy times. Default: 270kHz.")
  private String oscillator = "270kHz";

  @Mixin private ReplayOptions options;

  @Override
  public Integer call() {
    LcdModule module = moduleOptions.config(new OptionValues()).module();
    int hertz = Quantities.hertz(oscillator);
    return options.run(
        recording -> {
          var chip = SimulatedHd44780.attach(recording, module);
          chip.setOscillatorHertz(hertz);
          return Hd44780Command.drawn(chip);
        });
  }

  /** How the module was driven is in the recording, and no choice. */
  static final class WithoutConnection implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec replay) {
      List.copyOf(replay.options()).stream()
          .filter(option -> List.of("--backpack", "--busy-poll").contains(option.longestName()))
          .forEach(replay::remove);
      return replay;
    }
  }
}
