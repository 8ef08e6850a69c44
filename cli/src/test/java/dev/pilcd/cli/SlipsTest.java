package dev.pilcd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What people type and pipe by mistake. */
class SlipsTest {
  @ParameterizedTest
  @ValueSource(strings = {"false", "No", "off"})
  void aWordAfterBusyPollIsNotTakenForTextWithPollingOn(String word) {
    Run.of("hd44780", "print", "hi", "--busy-poll", word).failed(2, "--busy-poll=false");
  }

  @Test
  void aLongFirstTextLeavesTheSecondItsRow() {
    assertThat(Run.of("hd44780", "print", "Living room temperature", "21.5°C").succeeded().out())
        .contains("│Living room temp│", "│21.5°C          │");
  }

  @Test
  void textsThatHaveNoRowAreMentioned() {
    assertThat(Run.of("hd44780", "print", "hi", "-size", "20x4").succeeded().err())
        .contains("'20x4' has no row");
  }

  @Test
  void optionsBeforeTheSubcommandAndADashForAFileAreExplained() {
    Run.of("--bus", "sim", "hd44780", "print", "hi").failed(2, "after the subcommand");
    Run.of("hd44780", "print", "hi", "--png", "-").failed(2, "/dev/stdout");
    Run.of("hd44780", "print", "hi", "--png", "a\0b").failed(2, "cannot be a file name");
    assertThat(Run.of("help").succeeded().out()).contains("Usage:");
  }

  @ParameterizedTest
  @ValueSource(strings = {"kg057 dpi-config", "hd44780 print hi"})
  void outputThatCannotBeWrittenIsAFault(String words) {
    var closed = new PrintWriter(new StringWriter());
    closed.close();
    var err = new StringWriter();

    assertThat(Main.run(Run.commandLine(), closed, new PrintWriter(err), words.split(" ")))
        .isEqualTo(1);
    assertThat(err.toString()).containsOnlyOnce("Cannot write to standard output");
  }

  @Test
  void aFollowedLogLosesItsColoursAndIsDrawnWhenTheCommandIsEnded() throws Exception {
    Process command = new ProcessBuilder(Run.inNewJvm("hd44780", "print", "-")).start();
    try (BufferedReader out = command.inputReader(UTF_8)) {
      command.getOutputStream().write("\u001b[1;31mred\u001b[0m!\f".getBytes(UTF_8));
      command.getOutputStream().flush();
      assertThat(out.lines().limit(4)).contains("│red!            │");

      command.toHandle().destroy();
      assertThat(out.lines()).hasSize(4);
    } finally {
      command.destroyForcibly();
    }
  }
}
