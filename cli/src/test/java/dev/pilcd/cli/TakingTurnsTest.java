package dev.pilcd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pilcd.cli.turns.TurnQueue;
import dev.pilcd.hd44780.Hd44780Wiring;
import dev.pilcd.hd44780.LcdModule;
import dev.pilcd.hd44780.sim.SimulatedHd44780;
import dev.pilcd.sim.Board;
import dev.pilcd.sim.pigpiod.SimulatedPigpiod;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Two commands, in processes of their own, on the displays behind one simulated pigpiod. */
class TakingTurnsTest {
  private final Board board = new Board();
  private final SimulatedPigpiod daemon = SimulatedPigpiod.start(board);
  private final String bus = Run.busOption(daemon);
  private final SimulatedHd44780 chip =
      SimulatedHd44780.attach(board, LcdModule.DEFAULT, Hd44780Wiring.DEFAULT);
  private final List<Process> children = new ArrayList<>();

  @AfterEach
  void stop() {
    children.forEach(Process::destroyForcibly);
    daemon.close();
  }

  private Process start(String... args) throws IOException {
    Process child = new ProcessBuilder(Run.inNewJvm(args)).start();
    children.add(child);
    return child;
  }

  @Test
  void aPipedClockIsNamedAndOnceKilledLeavesNoLock() throws Exception {
    Process clock = start("hd44780", "print", "-", bus);
    clock.getOutputStream().write("12:00\n".getBytes(UTF_8));
    clock.getOutputStream().flush();
    while (!chip.text().contains("12:00") && clock.isAlive()) {
      Thread.sleep(10);
    }

    String alias = "--bus=pigpiod:localhost:" + daemon.port();
    Run.of("hd44780", "print", "intruder", alias)
        .failed(1, "in use by process " + clock.pid(), "'pilcd hd44780 print - " + bus + "'");
    Run.of("fcd1621", "print", "1", bus).succeeded();
    Run.of("hd44780", "print", "simulated").succeeded();
    assertThat(chip.text().strip()).isEqualTo("12:00");

    clock.destroyForcibly().waitFor();
    Run.of("hd44780", "print", "next", bus).succeeded();
    assertThat(chip.text().strip()).isEqualTo("next");
  }

  @Test
  void oneShotCommandsAtOnceTakeTurns() throws Exception {
    List<String> rows = List.of("A".repeat(16), "B".repeat(16), "C".repeat(16));
    start("hd44780", "print", rows.get(0), rows.get(0), bus);
    List<CompletableFuture<Run>> runs =
        rows.stream()
            .map(
                row ->
                    CompletableFuture.supplyAsync(
                        () -> Run.of("hd44780", "print", row, row, bus),
                        task -> new Thread(task).start()))
            .toList();

    runs.forEach(run -> run.join().succeeded());
    assertThat(children.get(0).waitFor()).isZero();
    assertThat(chip.rows().get(0)).isIn(rows).isEqualTo(chip.rows().get(1));
    assertThat(chip.violations()).isEmpty();
  }

  @Test
  void anUnusableLockDirectoryIsAWarning() {
    Run.commandLine();
    String usual = System.setProperty(TurnQueue.DIRECTORY_PROPERTY, "target/absent");
    try {
      assertThat(Run.of("hd44780", "print", "ok", bus).succeeded().err())
          .contains("target/absent", "PILCD_LOCK_DIR");
      assertThat(chip.text().strip()).isEqualTo("ok");
    } finally {
      System.setProperty(TurnQueue.DIRECTORY_PROPERTY, usual);
    }
  }
}
