package dev.pilcd.cli.wiring;

import static dev.pilcd.internal.text.SafeText.quote;

import dev.pilcd.bus.PinMap;
import dev.pilcd.cli.common.PinOptions;
import dev.pilcd.cli.config.NewWiringFile;
import dev.pilcd.cli.config.OptionValues;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of every chip's wiring subcommand. */
public final class TableOptions {
  /** The subcommand's line in the help. */
  public static final String DESCRIPTION =
      "Prints what to connect where, with the warnings. It moves no pin.";

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Mixin private PinOptions wiring;

  @Option(
      names = "--save",
      paramLabel = "FILE",
      description = "Save these options as a new wiring file, for --config.")
  private @Nullable Path save;

  /** For picocli. */
  public TableOptions() {}

  /** Returns the bus and the pins, where they were given. */
  public OptionValues values() {
    return wiring.values();
  }

  /** Prints the table, and saves the options with these pins if that was asked for. */
  public void show(ConnectionTable table, Map<String, String> options, PinMap savedPins) {
    CommandLine terminal = command.commandLine();
    if (save != null) {
      NewWiringFile.save(save, terminal.getParent().getCommandName(), options, savedPins);
    }
    table.lines().forEach(terminal.getOut()::println);
    if (save != null) {
      terminal.getErr().println("pilcd: saved " + quote(save) + ". Use it with --config.");
    }
  }
}
