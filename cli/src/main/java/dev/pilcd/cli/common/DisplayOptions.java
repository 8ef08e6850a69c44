package dev.pilcd.cli.common;

import dev.pilcd.bus.PinMap;
import dev.pilcd.sim.LiveView;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of every subcommand that drives one display, and the way to run it. */
public final class DisplayOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--bus",
      paramLabel = "BUS",
      description = BusChoice.FORMS + ". Default: sim, the simulator.")
  private String bus = "sim";

  @Option(
      names = "--pins",
      paramLabel = "SIGNAL=BCM,...",
      description = "The BCM number of every wired signal, in place of the default pins.")
  private @Nullable String pins;

  @Option(
      names = "--png",
      paramLabel = "FILE",
      description = "Save a picture of the simulated module.")
  private @Nullable Path png;

  @Option(
      names = "--trace",
      paramLabel = "FILE.vcd",
      description = "Save the pin activity, for PulseView, GTKWave or replay.")
  private @Nullable Path trace;

  @Mixin private ViewOptions view;

  private @Nullable BusChoice pinBus;
  private PinMap chosenPins = PinMap.empty();

  /** For picocli. */
  public DisplayOptions() {}

  /** Returns the chosen bus. */
  public BusChoice bus() {
    BusChoice choice = BusChoice.parse(bus);
    return pinBus == null ? choice : choice.withPinsOf(pinBus);
  }

  /** Makes the session open another bus for plain pins, where the chosen one has none. */
  public void movePinsThrough(BusChoice other) {
    pinBus = other;
  }

  /** Returns the pins that were given, or else the defaults. */
  public PinMap pinsOr(PinMap defaults) {
    chosenPins = givenPinsOr(defaults);
    return chosenPins;
  }

  private PinMap givenPinsOr(PinMap defaults) {
    if (pins == null) {
      return hookup().map(hookup -> hookup.defaultPins(defaults, bus())).orElse(defaults);
    }
    PinMap given = PinMap.parse(pins);
    String beyondPort = given.signalsOn(-1 << Byte.SIZE);
    if (!beyondPort.isEmpty() && hookup().flatMap(hookup -> hookup.expander(bus())).isPresent()) {
      throw new IllegalArgumentException(
          "On a backpack --pins takes port bits, 0 to 7. Change " + beyondPort + ".");
    }
    return given;
  }

  private Optional<Hookup> hookup() {
    return command.mixins().values().stream()
        .map(CommandSpec::userObject)
        .filter(Hookup.class::isInstance)
        .map(Hookup.class::cast)
        .findFirst();
  }

  /**
   * Checks these options, does the work on the chosen bus and returns the exit status. Check all
   * other input first.
   */
  public int run(Simulator simulator, Session.Work work) throws InterruptedException {
    BusChoice named = bus();
    BusChoice choice =
        hookup().flatMap(hookup -> hookup.expander(named)).map(named::through).orElse(named);
    if ((png != null || view.wanted()) && !choice.isSimulator()) {
      String option = png != null ? "--png" : "--view";
      throw new IllegalArgumentException(
          "%s is for the simulated glass, and the bus is %s. Drop %s or --bus."
              .formatted(option, choice.name(), option));
    }
    var outputs = new Outputs(png == null ? null : PngFile.at(png), checkedTrace(), chosenPins);
    CommandLine terminal = command.commandLine();
    if (choice.isSimulator()) {
      terminal.getErr().println("pilcd: this is the simulator. Choose --bus to drive real pins.");
    }
    return Session.run(choice, simulator, outputs, terminal, isWatched() ? watched(work) : work);
  }

  /** Tells whether somebody watches the simulator, which then runs at the real pace. */
  public boolean isWatched() {
    return view.wanted();
  }

  private Session.Work watched(Session.Work work) {
    return session -> {
      LiveView page = view.start(session.chip());
      try (page) {
        work.run(session);
        if (!command.commandLine().getParseResult().hasMatchedOption("--seconds")) {
          view.stay();
        }
      }
    };
  }

  /** A trace is written as it goes, so it must not take the place of any other file in use. */
  private @Nullable Path checkedTrace() {
    if (trace != null) {
      OutputFile file = OutputFile.at(trace, "a trace");
      for (ArgSpec other : command.args()) {
        if (fileOf(other).filter(file::wouldReplace).isPresent()) {
          throw OutputFile.refuse(
              trace, "a trace", "the command uses that file too. Choose another.");
        }
      }
    }
    return trace;
  }

  private Optional<Path> fileOf(ArgSpec argument) {
    Object value = argument.getValue();
    if (argument.equals(command.findOption("--glass")) && value != null) {
      return Optional.of(Path.of(value.toString()));
    }
    boolean isTrace = argument.equals(command.findOption("--trace"));
    return !isTrace && value instanceof Path path ? Optional.of(path) : Optional.empty();
  }
}
