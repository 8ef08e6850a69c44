package dev.pilcd.cli.kg057;

import dev.pilcd.cli.common.DisplayOptions;
import dev.pilcd.cli.common.Session;
import dev.pilcd.kg057.Kg057Panel;
import dev.pilcd.kg057.PanelFrame;
import dev.pilcd.kg057.ScanStatus;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "show",
    description = "Shows an image. The panel has no memory, and goes dark when the command ends.",
    footer = Kg057Command.PINS_HELP)
final class ShowCommand implements Callable<Integer> {
  private static final Duration FAULT_CHECK_INTERVAL = Duration.ofMillis(100);

  @Option(
      names = "--seconds",
      paramLabel = "N",
      description = "How long to show it. Default: until Ctrl-C, or one frame on the simulator.")
  private @Nullable Duration time;

  @Mixin private ImageOptions image;
  @Mixin private PanelOptions panelOptions;
  @Mixin private DisplayOptions options;

  @Override
  public Integer call() throws InterruptedException {
    PanelOptions.Setup setup = panelOptions.check(options);
    PanelFrame frame = image.frame();
    Duration byDefault =
        options.bus().isSimulator() ? Duration.ZERO : ChronoUnit.FOREVER.getDuration();
    Duration showing = time == null ? byDefault : time;
    return options.run(setup.simulator(), session -> show(session, setup, frame, showing));
  }

  private void show(Session session, PanelOptions.Setup setup, PanelFrame frame, Duration showing)
      throws InterruptedException {
    try (Kg057Panel panel = setup.opener().apply(session.bus())) {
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
