package dev.pilcd.kg057;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pilcd.kg057.sim.SimulatedKg057;
import dev.pilcd.sim.Board;
import dev.pilcd.sim.Violation;
import dev.pilcd.sim.pigpiod.SimulatedPigpiod;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Real JVMs, ended by real signals, against a simulated pigpiod that follows the wall clock. */
@EnabledOnOs(OS.LINUX)
class ChildProcessTest {
  private final Board board = new Board();
  private final SimulatedKg057 glass = SimulatedKg057.attach(board, Kg057Wiring.DEFAULT);
  private final SimulatedPigpiod daemon = SimulatedPigpiod.start(board);
  private final List<Process> children = new ArrayList<>();

  @AfterEach
  void thePanelCameToNoHarm() {
    try (daemon) {
      children.forEach(Process::destroyForcibly);
      assertThat(glass.longestUnscanned()).isLessThan(Duration.ofMillis(1));
      // How evenly a stream runs depends on this machine's load. Nothing else may.
      assertThat(glass.violations()).map(Violation::symbol).isSubsetOf("rows");
      assertThat(daemon.misuses()).isEmpty();
    }
  }

  private Process launch(boolean streamed) throws IOException {
    // A build that runs in the background passes SIGINT on as ignored, unless it is reset.
    Process child =
        new ProcessBuilder(
                "env",
                "--default-signal=INT",
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                PanelProgram.class.getName(),
                daemon.host(),
                String.valueOf(daemon.port()),
                String.valueOf(streamed))
            .start();
    children.add(child);
    return child;
  }

  private Process show(boolean streamed) throws IOException, InterruptedException {
    Process child = launch(streamed);
    assertThat(child.inputReader().readLine()).isEqualTo(PanelProgram.READY);
    awaitPicture(streamed);
    return child;
  }

  private void awaitPicture(boolean streamed) throws InterruptedException {
    PanelFrame picture = PanelProgram.picture(streamed);
    await(() -> glass.frame().equals(picture));
  }

  /** The test's time-out ends a wait that is in vain. */
  private static void await(BooleanSupplier condition) throws InterruptedException {
    while (!condition.getAsBoolean()) {
      Thread.sleep(20);
    }
  }

  private static void signal(String name, Process child) throws IOException, InterruptedException {
    var kill = new ProcessBuilder("sh", "-c", "kill -" + name + " " + child.pid());
    assertThat(kill.start().waitFor()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"INT, false, 130", "INT, true, 130", "TERM, false, 143", "TERM, true, 143"})
  void aSignalEndsThePanelInOrder(String name, boolean streamed, int status) throws Exception {
    Process child = show(streamed);
    signal(name, child);

    assertThat(child.waitFor()).isEqualTo(status);
    assertThat(glass.isDisplayOn()).isFalse();
    await(() -> !glass.isScanning());
  }

  @Test
  void anUncaughtExceptionEndsThePanelInOrder() throws Exception {
    Process child = show(true);
    child.getOutputStream().close();

    assertThat(child.waitFor()).isEqualTo(1);
    assertThat(glass.isDisplayOn()).isFalse();
    await(() -> !glass.isScanning());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void afterAKillTheDaemonLowersDispAndScansOn(boolean streamed) throws Exception {
    signal("KILL", show(streamed));

    await(() -> !glass.isDisplayOn());
    assertThat(glass.isScanning()).isTrue();
    show(!streamed);
  }

  @Test
  void aStoppedJvmGetsItsPictureBack() throws Exception {
    Process child = show(true);
    signal("STOP", child);
    await(() -> !glass.isDisplayOn());
    assertThat(glass.isScanning()).isTrue();

    signal("CONT", child);
    awaitPicture(true);
  }
}
