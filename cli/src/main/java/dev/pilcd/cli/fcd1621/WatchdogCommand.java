package dev.pilcd.cli.fcd1621;

import dev.pilcd.cli.common.DisplayOptions;
import dev.pilcd.cli.common.Session;
import dev.pilcd.error.DisplayException;
import dev.pilcd.fcd1621.Fcd1621Config;
import dev.pilcd.fcd1621.Fcd1621Controller;
import dev.pilcd.fcd1621.Fcd1621Wiring;
import dev.pilcd.fcd1621.TimerRate;
import dev.pilcd.internal.units.Nanos;
import java.time.Duration;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "watchdog",
    description = "Feeds the watchdog for a while, then lets it run out and times that on IRQ.",
    footer = Fcd1621Command.PINS_HELP + ",irq=" + WatchdogCommand.DEFAULT_IRQ)
final class WatchdogCommand implements Callable<Integer> {
  static final int DEFAULT_IRQ = 4;

  private static final int FEEDS_PER_TIMEOUT = 4;
  private static final int POLLS_PER_TIMEOUT = 100;

  /** The RC oscillator is not exact, so the watchdog gets this many time-outs to run out. */
  private static final int PATIENCE = 2;

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      description = "4s, 2s, 1s, 500ms, 250ms, 125ms, 62.5ms or 31.25ms. Default: 1s.")
  private Duration timeout = Duration.ofSeconds(1);

  @Option(names = "--seconds", paramLabel = "N", description = "How long to feed it. Default: 3.")
  private Duration feeding = Duration.ofSeconds(3);

  @Mixin private ChipOptions chipOptions;
  @Mixin private DisplayOptions options;

  @Override
  public Integer call() throws InterruptedException {
    Fcd1621Config config =
        chipOptions.config(
            options
                .values()
                .withDefault("pins", Fcd1621Wiring.DEFAULT.withIrq(DEFAULT_IRQ).pins().toString()));
    TimerRate rate = TimerRate.ofWatchdogTimeout(timeout);
    boolean irqWired = config.wiring().irq().isPresent();
    return options.run(
        Fcd1621Command.connection(config),
        session -> {
          try (var lcd = config.open(session.bus())) {
            lcd.controller().startWatchdog(rate);
            feed(session, lcd.controller(), irqWired);
            if (irqWired) {
              timeExpiry(session, lcd.controller());
            } else {
              session.sleep(timeout.multipliedBy(PATIENCE));
              session.say("Then left it to run out, unseen: no pin is given for irq.");
            }
          }
          session.showGlass();
        });
  }

  private void feed(Session session, Fcd1621Controller chip, boolean irqWired)
      throws InterruptedException {
    session.repeatFor(
        feeding,
        timeout.dividedBy(FEEDS_PER_TIMEOUT),
        () -> {
          if (irqWired && chip.isIrqActive()) {
            throw new DisplayException(
                "IRQ went low while the watchdog was being fed.",
                "Check the irq wire for a short; on a busy Pi, choose a longer --timeout.");
          }
          chip.feedWatchdog();
        });
    String fed = "Fed the " + format(timeout) + " watchdog for " + format(feeding);
    session.say(fed + (irqWired ? ", and IRQ stayed high." : "."));
  }

  private void timeExpiry(Session session, Fcd1621Controller chip) throws InterruptedException {
    chip.feedWatchdog();
    long fedAt = session.bus().clock().nanoTime();
    for (int polls = 0; !chip.isIrqActive(); polls++) {
      if (polls == PATIENCE * POLLS_PER_TIMEOUT) {
        throw new DisplayException(
            "IRQ stayed high after the watchdog should have run out.",
            "Check the irq wire; many modules do not bring that pin out.");
      }
      session.sleep(timeout.dividedBy(POLLS_PER_TIMEOUT));
    }
    long waited = session.bus().clock().nanoTime() - fedAt;
    session.say("Stopped feeding it, and IRQ went low after " + Nanos.format(waited) + ".");
  }

  private static String format(Duration time) {
    return Nanos.format(time.toNanos());
  }
}
