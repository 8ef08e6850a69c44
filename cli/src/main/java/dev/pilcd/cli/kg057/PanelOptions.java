package dev.pilcd.cli.kg057;

import dev.pilcd.bus.DisplayBus;
import dev.pilcd.cli.common.BusChoice;
import dev.pilcd.cli.common.DisplayOptions;
import dev.pilcd.cli.common.Simulator;
import dev.pilcd.kg057.Kg057Panel;
import dev.pilcd.kg057.Kg057Settings;
import dev.pilcd.kg057.Kg057Wiring;
import dev.pilcd.wave.WaveBus;
import java.util.function.Function;
import picocli.CommandLine.Option;

/** The options that say how the panel is scanned. */
final class PanelOptions {
  /** A panel that has been checked, and not yet opened. */
  record Setup(Simulator simulator, Function<DisplayBus, Kg057Panel> opener) {}

  @Option(
      names = "--fast-clock",
      description = "Scan faster, with a clock pulse whose width is unconfirmed on hardware.")
  private boolean fastClock;

  Setup check(DisplayOptions options) {
    Kg057Wiring wiring = Kg057Wiring.from(options.pinsOr(Kg057Wiring.DEFAULT.pins()));
    BusChoice choice = options.bus();
    if (!choice.hasWaves()) {
      throw new IllegalArgumentException(
          "The %s bus has no DMA waves, which the KG057 needs. Use --bus pigpiod or --bus pigpio."
              .formatted(choice.name()));
    }
    Kg057Settings settings = Kg057Settings.DEFAULT.withFastClock(fastClock);
    return new Setup(
        Kg057Command.simulator(wiring), bus -> Kg057Panel.open((WaveBus) bus, wiring, settings));
  }
}
