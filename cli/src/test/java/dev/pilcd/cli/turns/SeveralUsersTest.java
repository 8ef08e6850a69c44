package dev.pilcd.cli.turns;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pilcd.bus.mock.MockBus;
import dev.pilcd.time.BusClock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.LoggerFactory;

/**
 * Processes with a umask of 077, in a sticky directory. They are of different users only if the
 * tests run as root, which alone can start such processes.
 */
class SeveralUsersTest {
  private static final Path SETPRIV = Path.of("/usr/bin/setpriv");
  private static final int ROOT = 0;
  private static final int ONE_USER = 60_001;
  private static final int ANOTHER_USER = 60_002;

  @TempDir private static Path classes;
  @TempDir private Path locks;
  private final List<Process> children = new ArrayList<>();

  /** Other users may not be able to read the checkout. */
  @BeforeAll
  static void copyClasses() throws Exception {
    for (Class<?> type : needed()) {
      Path source = Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
      run("cp", "-R", source.toString(), classes.resolve(type.getSimpleName()).toString());
    }
    run("chmod", "-R", "a+rX", classes.toString());
  }

  private static List<Class<?>> needed() {
    return List.of(TurnTaker.class, Turn.class, BusClock.class, LoggerFactory.class);
  }

  private static void run(String... command) throws Exception {
    assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
  }

  @BeforeEach
  void openDirectory() throws Exception {
    run("chmod", "1777", locks.toString());
  }

  @AfterEach
  void stopChildren() {
    children.forEach(Process::destroyForcibly);
  }

  private Process start(int user, int turns) throws IOException {
    var words = new ArrayList<>(List.of("sh", "-c", "umask 077; exec \"$@\"", "sh"));
    if (System.getProperty("user.name").equals("root") && Files.isExecutable(SETPRIV)) {
      words.addAll(
          List.of(SETPRIV.toString(), "--reuid=" + user, "--regid=" + user, "--clear-groups"));
    }
    String path = needed().stream().map(Class::getSimpleName).collect(Collectors.joining(":"));
    words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    words.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:-UsePerfData", "-cp", path));
    words.addAll(List.of(TurnTaker.class.getName(), locks.toString(), String.valueOf(turns)));
    Process child =
        new ProcessBuilder(words).directory(classes.toFile()).redirectErrorStream(true).start();
    children.add(child);
    return child;
  }

  private static void finish(Process child) throws Exception {
    assertThat(new String(child.getInputStream().readAllBytes(), UTF_8)).isEmpty();
    assertThat(child.waitFor()).isZero();
  }

  private Optional<String> note() throws InterruptedException {
    try (Turn turn = new TurnQueue(locks, new MockBus().clock()).take(TurnTaker.PLACE, "")) {
      turn.begin(TurnTaker.PLACE);
      return turn.note();
    }
  }

  @Test
  void noTurnOverlapsAnotherAndEachFindsTheLastNote() throws Exception {
    for (Process child : List.of(start(ROOT, 40), start(ONE_USER, 40), start(ANOTHER_USER, 40))) {
      finish(child);
    }
    assertThat(locks.toFile().list()).hasSizeBetween(1, 3);
    assertThat(note()).contains("120");
  }

  @Test
  void aHolderIsNamedAndOnceKilledLeavesNeitherLockNorAnotherUsersNote() throws Exception {
    finish(start(ROOT, 5));
    Process holder = start(ONE_USER, 0);
    assertThat(holder.inputReader(UTF_8).readLine()).isEqualTo("holding");
    assertThatThrownBy(this::note).hasMessageContaining("process " + holder.pid() + ", 'holder'");

    holder.destroyForcibly().waitFor();
    finish(start(ANOTHER_USER, 1));

    assertThat(note()).contains("1");
  }
}
