package dev.pilcd.cli.kg057;

import dev.pilcd.cli.common.BusChoice;
import dev.pilcd.cli.common.DisplayOptions;
import dev.pilcd.cli.common.Session;
import dev.pilcd.kg057.Kg057Panel;
import dev.pilcd.kg057.Kg057Settings;
import dev.pilcd.kg057.Kg057Wiring;
import dev.pilcd.kg057.PanelFrame;
import dev.pilcd.kg057.ScanStatus;
import dev.pilcd.wave.WaveBus;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "show",
    description = "Shows an image. The panel has no memory, and goes dark when the command ends.",
    footer = Kg057Command.PINS_HELP)
final class ShowCommand implements Callable<Integer> {
  private static final Duration FAULT_CHECK_INTERVAL = Duration.ofMillis(100);

  @Parameters(paramLabel = "IMAGE", description = "A PNG, JPEG, BMP or GIF file, scaled to fit.")
  private Path image = Path.of("");

  @Option(
      names = "--seconds",
      paramLabel = "N",
      description = "How long to show it. Default: until Ctrl-C, or one frame on the simulator.")
  private @Nullable Duration time;

  @Option(
      names = "--fast-clock",
      description = "Scan faster, with a clock pulse whose width is unconfirmed on hardware.")
  private boolean fastClock;

  @Mixin private DisplayOptions options;

  @Override
  public Integer call() throws InterruptedException {
    Kg057Wiring wiring = Kg057Wiring.from(options.pinsOr(Kg057Wiring.DEFAULT.pins()));
    BusChoice bus = options.bus();
    if (!bus.hasWaves()) {
      throw new IllegalArgumentException(
          "The %s bus has no DMA waves, which the KG057 needs. Use --bus pigpiod or --bus pigpio."
              .formatted(bus.name()));
    }
    PanelFrame frame = ImageFile.read(image);
    Duration byDefault = bus.isSimulator() ? Duration.ZERO : ChronoUnit.FOREVER.getDuration();
    Duration showing = time == null ? byDefault : time;
    return options.run(
        Kg057Command.simulator(wiring), session -> show(session, wiring, frame, showing));
  }

  private void show(Session session, Kg057Wiring wiring, PanelFrame frame, Duration showing)
      throws InterruptedException {
    Kg057Settings settings = Kg057Settings.DEFAULT.withFastClock(fastClock);
    try (var panel = Kg057Panel.open((WaveBus) session.bus(), wiring, settings)) {
      panel.present(frame);
      session.showGlass();
      session.say("Frame rate: " + Kg057Command.describe(panel.status()) + ".");
      // Asking for the status throws the fault that ended the scan, if one has.
      session.repeatFor(showing, FAULT_CHECK_INTERVAL, panel::status);
      ScanStatus last = panel.status();
      // A stream starts slowly and then paces itself to the host, so its first rate says little.
      if (last.mode() == ScanStatus.Mode.STREAMED && !showing.isZero()) {
        session.say(
            "At the end: %s. Underruns: %s."
                .formatted(Kg057Command.describe(last), last.underruns()));
      }
    }
  }
}
