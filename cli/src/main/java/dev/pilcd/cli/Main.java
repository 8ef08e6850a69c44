package dev.pilcd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pilcd.cli.common.Session;
import dev.pilcd.cli.config.ConfigOption;
import dev.pilcd.cli.log.TerminalLog;
import dev.pilcd.error.DisplayException;
import dev.pilcd.internal.units.Durations;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import picocli.CommandLine;
import picocli.CommandLine.ExecutionException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.RunLast;

/** Starts the pilcd command. */
public final class Main {
  private Main() {}

  /** Runs the command, and exits with its status. */
  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    // UTF-8 in any locale: services and remote shells often have none, and would print '?'.
    var out = new PrintWriter(System.out, true, UTF_8);
    var err = new PrintWriter(System.err, true, UTF_8);
    System.exit(run(out, err, Arguments.recover(args)));
  }

  static int run(PrintWriter out, PrintWriter err, String... args) {
    var root = new PilcdCommand();
    var errors = new ErrorReport(err, root);
    try {
      return commandLine(root)
          .setOut(out)
          .setErr(err)
          .registerConverter(Duration.class, Durations::parse)
          .registerConverter(Path.class, Arguments::path)
          .setCaseInsensitiveEnumValuesAllowed(true)
          // These two keep '@home' and '-5 C' text.
          .setExpandAtFiles(false)
          .setUnmatchedOptionsArePositionalParams(true)
          .setParameterExceptionHandler(errors)
          .setExecutionExceptionHandler(errors)
          .setExecutionStrategy(parsed -> execute(parsed, root, err))
          .execute(Arguments.spellOutHelp(args));
    } finally {
      out.flush();
      err.flush();
    }
  }

  static CommandLine commandLine(PilcdCommand root) {
    return ConfigOption.addTo(new CommandLine(root));
  }

  private static int execute(ParseResult parsed, PilcdCommand root, PrintWriter err) {
    var commands = parsed.asCommandLineList();
    Arguments.refuseUnknownOption(commands.get(commands.size() - 1), parsed.originalArgs());
    TerminalLog.sendTo(err, root.verbose());
    int status = new RunLast().execute(ConfigOption.apply(parsed));
    try {
      Session.requireWritten(commands.get(0).getOut());
    } catch (DisplayException lost) {
      throw new ExecutionException(commands.get(0), "Output was lost", lost);
    }
    return status;
  }
}
