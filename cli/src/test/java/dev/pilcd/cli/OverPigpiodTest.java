package dev.pilcd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pilcd.fcd1621.Fcd1621Wiring;
import dev.pilcd.fcd1621.Glass;
import dev.pilcd.fcd1621.Pitch;
import dev.pilcd.fcd1621.sim.SimulatedFcd1621;
import dev.pilcd.fcd1621.sim.Tone;
import dev.pilcd.hd44780.Hd44780Wiring;
import dev.pilcd.hd44780.LcdModule;
import dev.pilcd.hd44780.sim.SimulatedHd44780;
import dev.pilcd.kg057.Kg057Wiring;
import dev.pilcd.kg057.PanelFrame;
import dev.pilcd.kg057.sim.SimulatedKg057;
import dev.pilcd.sim.Board;
import dev.pilcd.sim.Device;
import dev.pilcd.sim.pigpiod.SimulatedPigpiod;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The subcommands over TCP, to simulated chips behind a simulated pigpiod. */
class OverPigpiodTest {
  private static final int KILLED_BY_SIGTERM = 128 + 15;

  private final Board board = new Board();
  private final SimulatedPigpiod daemon = SimulatedPigpiod.start(board);
  private final String bus = Run.busOption(daemon);
  @TempDir private Path directory;

  @AfterEach
  void stopDaemon() {
    daemon.close();
    assertThat(daemon.misuses()).isEmpty();
  }

  private SimulatedFcd1621 attachSegments() {
    return SimulatedFcd1621.attach(board, Glass.PDC_6X1, Fcd1621Wiring.DEFAULT);
  }

  @Test
  void textStaysOnTheCharacterModule() {
    var chip = SimulatedHd44780.attach(board, LcdModule.DEFAULT, Hd44780Wiring.DEFAULT);

    Run run = Run.of("hd44780", "print", "Kitchen\n21.5°C", bus);

    assertThat(run).isEqualTo(new Run(0, "", ""));
    assertThat(chip.rows()).containsExactly("Kitchen         ", "21.5°C          ");
    assertThat(chip.violations()).isEmpty();
  }

  @Test
  void digitsStayOnTheSegmentDisplay() {
    SimulatedFcd1621 chip = attachSegments();

    Run.of("fcd1621", "print", "-123.45", bus).succeeded();

    assertThat(chip.text()).isEqualTo("-123.45");
    assertThat(chip.violations()).isEmpty();
  }

  @Test
  void aBeepHasItsPitchAndEnds() {
    SimulatedFcd1621 chip = attachSegments();

    Run.of("fcd1621", "beep", "--pitch", "4K", "--millis", "20", bus).succeeded();

    assertThat(chip.tones()).extracting(Tone::pitch).containsExactly(Pitch.KHZ_4);
    assertThat(chip.buzzer()).isEmpty();
    assertThat(chip.violations()).isEmpty();
  }

  @Test
  void thePanelShowsTheImageToTheDotAndIsTurnedOff() throws IOException {
    var panel = SimulatedKg057.attach(board, Kg057Wiring.DEFAULT);
    var lastFrame = new AtomicReference<PanelFrame>();
    panel.onFrame(lastFrame::set);
    Path image = Images.save(Images.CORNER.toImage(), directory, "png");

    Run run = Run.of("kg057", "show", image, "--seconds", "0.5", bus).succeeded();

    assertThat(run.out()).startsWith("Frame rate: ");
    assertThat(lastFrame).hasValue(Images.CORNER);
    assertThat(panel.isDisplayOn()).isFalse();
    assertThat(panel.violations()).isEmpty();
  }

  @Test
  void sigtermSilencesTheBuzzer() throws IOException, InterruptedException {
    SimulatedFcd1621 chip = attachSegments();

    String err =
        terminateOnce(() -> chip.buzzer().isPresent(), "fcd1621", "beep", "--millis=60000", bus);

    assertThat(err).isEmpty();
    assertThat(chip.buzzer()).isEmpty();
    assertThat(chip.violations()).isEmpty();
  }

  @Test
  void showLastsUntilSigtermAndThenTurnsThePanelOff() throws IOException, InterruptedException {
    var panel = SimulatedKg057.attach(board, Kg057Wiring.DEFAULT);
    String image = Images.save(Images.CORNER.toImage(), directory, "png").toString();

    String err =
        terminateOnce(() -> panel.frame().equals(Images.CORNER), "kg057", "show", image, bus);

    assertThat(err.lines()).allMatch(line -> line.contains("70 Hz"));
    assertThat(panel.isDisplayOn()).isFalse();
    assertThat(panel.violations()).isEmpty();
  }

  private static String terminateOnce(BooleanSupplier ready, String... args)
      throws IOException, InterruptedException {
    Process process = new ProcessBuilder(Run.inNewJvm(args)).start();
    try {
      awaitUntil(() -> ready.getAsBoolean() || !process.isAlive());
      // Unlike Process.destroy, this leaves the streams open.
      process.toHandle().destroy();
      String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
      assertThat(process.waitFor()).as(err).isEqualTo(KILLED_BY_SIGTERM);
      return err;
    } finally {
      process.destroyForcibly();
    }
  }

  private static void awaitUntil(BooleanSupplier condition) throws InterruptedException {
    while (!condition.getAsBoolean()) {
      Thread.sleep(10);
    }
  }

  @Test
  void noDaemon() {
    daemon.close();

    Run.of("hd44780", "print", "x", bus).failed(1, "systemctl start pigpiod");
  }

  @Test
  void aDaemonThatHangs() {
    daemon.hang();

    Run.of("hd44780", "print", "x", bus).failed(1, "timed out", "restart pigpiod");
  }

  @Test
  void aDaemonThatGoesAway() throws InterruptedException {
    SimulatedFcd1621 chip = attachSegments();
    var run =
        CompletableFuture.supplyAsync(
            () -> Run.of("fcd1621", "watchdog", "--seconds=60", "--pins=cs=8,wr=7,data=10", bus));
    awaitUntil(() -> chip.isWatchdogEnabled() || run.isDone());

    daemon.close();

    run.join().failed(1, "pigpiod");
  }

  @Test
  void aPinThatIsNotPermitted() {
    Run.of("fcd1621", "print", "1", "--pins=cs=0,wr=7,data=10", bus).failed(1, "permi");
  }

  @Test
  void aBusyFlagThatNeverClears() {
    Hd44780Wiring wiring = Hd44780Wiring.DEFAULT.withRw(4);
    SimulatedHd44780.attach(board, LcdModule.DEFAULT, wiring).setBusyFlagStuck(true);

    Run.of("hd44780", "print", "x", "--busy-poll", "--pins", wiring, bus).failed(1, "busy");
  }

  @Test
  void anIrqWireThatIsOff() {
    attachSegments();

    Run.of("fcd1621", "watchdog", "--timeout=31.25ms", "--seconds=0", bus)
        .failed(1, "IRQ stayed high", "irq wire");
  }

  @Test
  void anIrqWireThatIsGrounded() {
    attachSegments();
    board.attach(
        new Device(board) {
          @Override
          protected void onAttach() {
            drive(1 << 4, 0);
          }
        });

    Run.of("fcd1621", "watchdog", "--timeout=125ms", bus).failed(1, "IRQ went low", "short");
  }
}
