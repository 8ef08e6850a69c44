package dev.pilcd.cli.common;

import dev.pilcd.bus.DisplayBus;
import dev.pilcd.error.DisplayException;
import dev.pilcd.internal.units.Nanos;
import dev.pilcd.sim.SimulatedChip;
import dev.pilcd.time.Deadline;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** One run of a subcommand on an open bus. On the simulator it also shows and judges the chip. */
public final class Session {
  private static final int VIOLATIONS_SHOWN = 10;

  private final SignalGuard guard;
  private final DisplayBus bus;
  private final SimulatorFactory.@Nullable Attached simulated;
  private final @Nullable PngFile png;
  private final CommandLine terminal;

  /** What a subcommand does once its input has been checked. */
  @FunctionalInterface
  public interface Work {
    /** Opens a display on the session's bus, uses it and closes it. */
    void run(Session session) throws InterruptedException;
  }

  private Session(
      SignalGuard guard, SimulatorFactory simulator, @Nullable PngFile png, CommandLine terminal) {
    this.guard = guard;
    this.bus = guard.opened().bus();
    this.simulated = guard.opened().board().map(simulator::attach).orElse(null);
    this.png = png;
    this.terminal = terminal;
  }

  /** Opens the bus, does the work, closes the bus, and returns the exit status. */
  public static int run(
      DisplayConnection connection,
      boolean simulated,
      SessionFiles outputs,
      CommandLine terminal,
      Work work)
      throws InterruptedException {
    Session session;
    try (var guard = new SignalGuard(connection.open(simulated))) {
      session = new Session(guard, connection.simulator(), outputs.png(), terminal);
      outputs
          .startTrace(guard.opened(), connection.pins())
          .ifPresent(trace -> guard.afterBus(trace::close));
      work.run(session);
    }
    return session.simulated == null ? ExitStatus.DONE : session.judge(session.simulated.chip());
  }

  /** Returns the open bus. */
  public DisplayBus bus() {
    return bus;
  }

  /** Returns the simulated chip. The bus must be the simulator. */
  public SimulatedChip chip() {
    return Objects.requireNonNull(simulated).chip();
  }

  /** Idles for so long on the bus's clock, which is virtual on the simulator. */
  public void sleep(Duration time) throws InterruptedException {
    bus.clock().sleep(time);
  }

  /** Runs a step after every interval, until the time is up. */
  public void repeatFor(Duration time, Duration interval, Runnable step)
      throws InterruptedException {
    var end = new Deadline(bus.clock());
    end.setIn(Nanos.ofWait(time));
    for (long left = end.remainingNanos(); left > 0; left = end.remainingNanos()) {
      sleep(Duration.ofNanos(Math.min(left, interval.toNanos())));
      step.run();
    }
  }

  /** Prints a result on standard output. */
  public void say(String line) {
    terminal.getOut().println(line);
    requireWritten(terminal.getOut());
  }

  /** Throws if standard output has failed, which a {@link PrintWriter} keeps to itself. */
  public static void requireWritten(PrintWriter out) {
    if (out.checkError()) {
      throw new DisplayException(
          "Cannot write to standard output.", "Its reader has gone, or the disk is full.");
    }
  }

  /** Draws the glass at Ctrl-C or SIGTERM too, for work that has no other end. */
  public void showGlassOnSignal() {
    guard.onSignal(this::showGlass);
  }

  /** On the simulator, draws the glass as it is now and saves its picture. */
  public void showGlass() {
    if (simulated != null) {
      say(simulated.drawing().get());
      if (png != null) {
        png.save(simulated.chip().picture());
      }
    }
  }

  private int judge(SimulatedChip chip) {
    long count = chip.violationCount();
    if (count == 0) {
      return ExitStatus.DONE;
    }
    terminal.getErr().println("pilcd: violations of the datasheet: " + count);
    chip.violations().stream()
        .limit(VIOLATIONS_SHOWN)
        .forEach(violation -> terminal.getErr().println("  " + violation));
    return ExitStatus.VIOLATIONS;
  }
}
