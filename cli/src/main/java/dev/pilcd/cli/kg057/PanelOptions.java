package dev.pilcd.cli.kg057;

import dev.pilcd.bus.DisplayBus;
import dev.pilcd.cli.common.BusChoice;
import dev.pilcd.cli.common.DisplayOptions;
import dev.pilcd.cli.common.Simulator;
import dev.pilcd.kg057.DpiSettings;
import dev.pilcd.kg057.Kg057Panel;
import dev.pilcd.kg057.Kg057Settings;
import dev.pilcd.kg057.Kg057Wiring;
import dev.pilcd.wave.WaveBus;
import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say how the panel is scanned. */
final class PanelOptions {
  /** A panel that has been checked, and not yet opened. */
  record Setup(Simulator simulator, Function<DisplayBus, Kg057Panel> opener) {}

  @Option(
      names = "--fast-clock",
      description = "Scan faster, with a clock pulse whose width is unconfirmed on hardware.")
  private boolean fastClock;

  @Mixin private DotOrderOption dotOrder;

  @Option(
      names = "--disp-bus",
      paramLabel = "BUS",
      description = "With --bus dpi, what drives DISP: pi4j (the default), pigpiod or pigpio.")
  private @Nullable String dispBus;

  @Option(
      names = "--sysfs",
      paramLabel = "DIR",
      description = "With --bus dpi, the root of sysfs. Default: /sys.")
  private @Nullable Path sysfs;

  Setup check(DisplayOptions options) {
    Kg057Settings settings =
        Kg057Settings.DEFAULT.withFastClock(fastClock).withDotOrder(dotOrder.order());
    return options.bus().isDpi() ? checkDpi(options, settings) : checkWaves(options, settings);
  }

  private Setup checkWaves(DisplayOptions options, Kg057Settings settings) {
    Kg057Wiring wiring = Kg057Wiring.from(options.pinsOr(Kg057Wiring.DEFAULT.pins()));
    BusChoice choice = options.bus();
    if (!choice.hasWaves()) {
      throw new IllegalArgumentException(
          "The %s bus has no DMA waves to scan the KG057. Use --bus pigpiod, pigpio or dpi."
              .formatted(choice.name()));
    }
    if (dispBus != null || sysfs != null) {
      throw new IllegalArgumentException(
          "--disp-bus and --sysfs go with --bus dpi. Add that, or drop them.");
    }
    return new Setup(
        Kg057Command.simulator(wiring, settings.dotOrder()),
        bus -> Kg057Panel.open((WaveBus) bus, wiring, settings));
  }

  private Setup checkDpi(DisplayOptions options, Kg057Settings settings) {
    if (fastClock) {
      throw new IllegalArgumentException(
          "--fast-clock is for waves, and DPI always scans at 75 Hz. Drop it.");
    }
    DpiSettings usual = DpiSettings.DEFAULT;
    DpiSettings dpi =
        new DpiSettings(options.bus().device(), sysfs == null ? usual.sysfs() : sysfs, usual.disp())
            .withPins(options.pinsOr(usual.wiring().pins()));
    options.movePinsThrough(checkDispBus());
    return new Setup(
        Kg057Command.simulator(dpi.wiring(), settings.dotOrder()),
        bus -> Kg057Panel.open(bus, dpi, settings));
  }

  /**
   * With a simulated DISP, a real scan could be stopped while a killed run's DISP is still high.
   */
  private BusChoice checkDispBus() {
    BusChoice choice = BusChoice.parse(dispBus == null ? "pi4j" : dispBus);
    if (choice.isDpi() || choice.isSimulator()) {
      throw new IllegalArgumentException(
          "The %s bus cannot drive DISP beside DPI. Use --disp-bus pi4j, pigpiod or pigpio."
              .formatted(choice.name()));
    }
    return choice;
  }
}
