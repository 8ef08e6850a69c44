package dev.pilcd.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pilcd.fcd1621.Fcd1621Wiring;
import dev.pilcd.fcd1621.Glass;
import dev.pilcd.fcd1621.sim.SimulatedFcd1621;
import dev.pilcd.sim.Board;
import dev.pilcd.sim.pigpiod.SimulatedPigpiod;
import dev.pilcd.sim.pigpiod.SimulatedPigpiodSettings;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What scripts hand to the segment display. */
class SegmentScriptsTest {
  private final InputStream realIn = System.in;

  @AfterEach
  void restoreInput() {
    System.setIn(realIn);
  }

  private static Run piped(byte[] input) {
    System.setIn(new ByteArrayInputStream(input));
    return Run.of("fcd1621", "print", "--stdin", "--level=battery=1").succeeded();
  }

  private static List<String> readings(Run run) {
    return run.out()
        .lines()
        .filter(line -> line.startsWith("reads"))
        .map(line -> line.replaceAll("reads \\[ *|]", ""))
        .toList();
  }

  /** Hands over a piece at each read, made when it is asked for. */
  private static void feed(List<Supplier<String>> pieces) {
    Iterator<Supplier<String>> rest = pieces.iterator();
    System.setIn(
        new ByteArrayInputStream(new byte[0]) {
          @Override
          public synchronized int read(byte[] into, int offset, int length) {
            if (!rest.hasNext()) {
              return -1;
            }
            byte[] piece = rest.next().get().getBytes(UTF_8);
            System.arraycopy(piece, 0, into, offset, piece.length);
            return piece.length;
          }
        });
  }

  @Test
  void everyKindOfLineIsShown() {
    String text = "21.5\r\n\u001b[32m22\u001b(B\u001b[m\n\n10\r20\f30\n \n";
    for (Charset charset : List.of(UTF_8, UTF_16)) {
      Run run = piped(text.getBytes(charset));
      assertThat(readings(run)).containsExactly("21.5", "22", "10", "20", "30");
      assertThat(run.out()).contains("battery.low");
    }
    assertThat(readings(piped("1\n2".getBytes(UTF_8)))).containsExactly("1", "2");
  }

  @Test
  void aLineThatCannotBeShownIsDashesAndOneWarning() {
    Run run = piped(("1\n1234567\n€\n4\n" + "5".repeat(100_000) + "\n6\n").getBytes(UTF_8));
    assertThat(readings(run)).containsExactly("1", "------", "------", "4", "------", "6");
    assertThat(run.err())
        .contains("Line 2", "needs 7 digits", "Line 5", "1000")
        .doesNotContain("Line 3");
  }

  @Test
  void eachLineShowsAsItComesAndAnOutageIsRiddenOut() {
    var board = new Board();
    var chip = SimulatedFcd1621.attach(board, Glass.PDC_6X1, Fcd1621Wiring.DEFAULT);
    var daemon = new AtomicReference<>(SimulatedPigpiod.start(board));
    var again = SimulatedPigpiodSettings.DEFAULT.withPort(daemon.get().port());
    feed(
        List.of(
            () -> "11\n2\u001b[",
            () -> {
              assertThat(chip.text().strip()).isEqualTo("11");
              daemon.get().close();
              return "0m2\n";
            },
            () -> {
              daemon.set(SimulatedPigpiod.start(board, again));
              while (!chip.text().strip().equals("22")) {
                LockSupport.parkNanos(10_000_000);
              }
              return "33\n";
            }));
    try {
      Run run = Run.of("fcd1621", "print", "--stdin", Run.busOption(daemon.get())).succeeded();
      assertThat(run.err()).contains("when the display is back");
      assertThat(chip.text().strip()).isEqualTo("33");
    } finally {
      daemon.get().close();
    }
  }

  @Test
  void inputThatEndsDuringAnOutageFails() {
    SimulatedPigpiod daemon = SimulatedPigpiod.start(new Board());
    feed(
        List.of(
            () -> {
              daemon.close();
              return "11\n";
            }));
    assertThat(Run.of("fcd1621", "print", "--stdin", Run.busOption(daemon)).status()).isEqualTo(1);
  }

  @Test
  void aDashIsADashWithAWarningOnlyIfInputIsPiped() throws Exception {
    var command =
        new ProcessBuilder(Run.inNewJvm("fcd1621", "print", "-")).redirectErrorStream(true);
    Process piped = command.start();
    Process alone = command.redirectInput(new File("/dev/null")).start();
    assertThat(new String(piped.getInputStream().readAllBytes(), UTF_8))
        .contains("[     -]", "--stdin");
    assertThat(new String(alone.getInputStream().readAllBytes(), UTF_8))
        .contains("[     -]")
        .doesNotContain("--stdin");
  }

  @Test
  void takesTextOrStandardInput() {
    Run.of("fcd1621", "print").failed(2, "TEXT", "--stdin");
    Run.of("fcd1621", "print", "1", "--stdin").failed(2, "TEXT", "--stdin");
    Run.of("fcd1621", "print", "1", "--encoding=cp1252").failed(2, "--stdin");
    Run.of("fcd1621", "print", "--stdin", "--icon=wifi").failed(2, "battery.low");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "21,5; 21.5",
        "-0,125; -0.125",
        ",5; 0.5",
        "1234,567; 1234.57",
        "1,2345; 1.235",
        "1,5e2; 150",
        "2\u001b[1m1; 21"
      })
  void aNumberMayHaveADecimalComma(String value, String shown) {
    assertThat(readings(Run.of("fcd1621", "number", value).succeeded())).containsExactly(shown);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "1,234; ambiguous",
        "-123,456; ambiguous",
        "1,234.5; thousands",
        "1.234,5; thousands",
        "1,234,567; thousands"
      })
  void aCommaThatMayGroupDigitsIsRefused(String value, String reason) {
    Run.of("fcd1621", "number", value).failed(2, reason);
  }
}
