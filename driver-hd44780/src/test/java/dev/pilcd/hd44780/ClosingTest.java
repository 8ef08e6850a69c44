package dev.pilcd.hd44780;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pilcd.bus.mock.MockBus;
import dev.pilcd.hd44780.sim.SimulatedHd44780;
import java.nio.file.Path;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Closing and exiting always end, even from inside a batch. */
class ClosingTest {
  private final Rig rig = Rig.of("16x2");

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void busClosesInsideBatchWhileAnotherThreadClosesIt(boolean raw) throws Exception {
    Consumer<Runnable> batch = raw ? rig.controller()::batch : rig.lcd()::batch;
    var otherClose = new FutureTask<>(rig.bus::close, true);
    Runnable calls =
        () -> {
          startAndLetBlock(otherClose);
          rig.bus.close();
        };
    var ownClose = new FutureTask<>(() -> batch.accept(calls), true);
    start(ownClose);

    ownClose.get(1, TimeUnit.MINUTES);
    otherClose.get(1, TimeUnit.MINUTES);
    assertThat(rig.bus.claimedLines()).isZero();
  }

  @Test
  void batchKeepsOtherThreadsOut() throws Exception {
    CharacterLcd lcd = rig.lcd();
    var other = new FutureTask<>(() -> lcd.print("c"), true);
    lcd.batch(
        () -> {
          lcd.print("a");
          startAndLetBlock(other);
          lcd.print("b");
        });
    other.get();
    assertThat(rig.rows()).containsExactly("abc", "");
  }

  @Test
  void closingInsideRawBatchKeepsItsCalls() {
    Hd44780Controller lcd = rig.controller();
    lcd.batch(
        () -> {
          lcd.write('a');
          lcd.close();
        });
    assertThat(rig.rows()).containsExactly("a", "");
  }

  @ParameterizedTest
  @CsvSource({"batch, none, ''", "batch, close, 0 lines", "batch, show, Bye", "plain, show, Bye"})
  void theJvmExits(String where, String hook, String said) throws Exception {
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                ExitingProgram.class.getName(),
                where,
                hook)
            .start();
    try {
      assertThat(child.waitFor(30, TimeUnit.SECONDS)).isTrue();
      assertThat(child.exitValue()).isEqualTo(7);
      assertThat(child.getInputStream()).hasContent(said);
    } finally {
      child.destroyForcibly();
    }
  }

  private static Thread start(Runnable work) {
    var thread = new Thread(work);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  private static void startAndLetBlock(Runnable work) {
    Thread thread = start(work);
    while (thread.getState() == Thread.State.RUNNABLE) {
      Thread.onSpinWait();
    }
  }

  /** Exits, in a batch or not, with a hook that closes the bus or shows a last word. */
  static final class ExitingProgram {
    private ExitingProgram() {}

    public static void main(String[] args) {
      var bus = new MockBus();
      var chip = SimulatedHd44780.attach(bus.board(), LcdModule.DEFAULT, Hd44780Wiring.DEFAULT);
      var lcd = CharacterLcd.open(bus, LcdModule.DEFAULT, Hd44780Wiring.DEFAULT);
      Runnable hook =
          () -> {
            if (args[1].equals("close")) {
              bus.close();
              System.out.print(bus.claimedLines() + " lines");
            } else if (args[1].equals("show")) {
              lcd.show("Bye");
              System.out.print(chip.text().strip());
            }
          };
      Runtime.getRuntime().addShutdownHook(new Thread(hook));
      if (args[0].equals("batch")) {
        lcd.batch(() -> System.exit(7));
      }
      System.exit(7);
    }
  }
}
