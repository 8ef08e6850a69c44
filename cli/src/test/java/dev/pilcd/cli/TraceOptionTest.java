package dev.pilcd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.pilcd.sim.Board;
import dev.pilcd.sim.pigpiod.SimulatedPigpiod;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Has sigrok, on which PulseView is built, decode our traces. */
class TraceOptionTest {
  @TempDir private Path directory;

  /** Returns the bits that sigrok's SPI decoder finds, a string for each of its annotations. */
  private static List<String> sigrokBits(Path trace, String channels, String annotation)
      throws IOException, InterruptedException {
    var words = new ArrayList<>(List.of("sigrok-cli", "-I", "vcd:compress=1000", "-i", trace + ""));
    words.addAll(List.of("-P", "spi:cpha=1:wordsize=1:" + channels, "-A", "spi=" + annotation));
    Process sigrok;
    try {
      sigrok = new ProcessBuilder(words).redirectErrorStream(true).start();
    } catch (IOException missing) {
      assertThat(System.getenv("CI")).as("sigrok-cli is missing, and CI is").isNotEqualTo("true");
      return abort("sigrok-cli is not installed");
    }
    List<String> lines = sigrok.inputReader().lines().toList();
    assertThat(sigrok.waitFor()).as("%s", lines).isZero();
    return lines.stream().map(line -> line.replace("spi-1:", "").replace(" 0", "")).toList();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void sigrokReadsTheFramesOfAnFcd1621(boolean overPigpiod) throws Exception {
    Path trace = directory.resolve("segments.vcd");
    try (var daemon = SimulatedPigpiod.start(new Board())) {
      String bus = overPigpiod ? Run.busOption(daemon) : "--bus=sim";
      Run.of("fcd1621", "print", "888888", bus, "--trace", trace).succeeded();
    }

    assertThat(sigrokBits(trace, "clk=wr:mosi=data:cs=cs:cpol=1", "mosi-transfer"))
        .contains("101" + "000000" + "01111111".repeat(6));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--bus=sim", "--backpack=common"})
  void sigrokReadsTheNibblesOfAnHd44780(String connection) throws Exception {
    Path trace = directory.resolve("text.vcd");
    Run.of("hd44780", "print", "--clear-at-open", "Hi", connection, "--trace", trace).succeeded();

    var lines = new ArrayList<String>();
    for (String line : List.of("rs", "d7", "d6", "d5", "d4")) {
      String bits = String.join("", sigrokBits(trace, "clk=e:cpol=0:mosi=" + line, "mosi-data"));
      lines.add(bits.substring(bits.length() - 4));
    }
    // Read downwards, with RS high: 4, 8, 6, 9.
    assertThat(lines).containsExactly("1111", "0101", "1010", "0010", "0001");
  }

  @Test
  void aTraceNeverReplacesAnotherFileOfTheCommand() throws IOException {
    Path picture = directory.resolve("glass.png");
    Run.of("hd44780", "print", "a", "--png", picture, "--trace", picture)
        .failed(2, "uses that file");
    Run.of("hd44780", "print", "a", "--png", picture).succeeded();
    byte[] before = Files.readAllBytes(picture);

    Run.of("kg057", "show", picture, "--png", picture).failed(2, "uses that file");
    Run.of("kg057", "show", picture, "--trace", picture).failed(2, "uses that file");
    Run.of("hd44780", "print", "a", "--trace", directory).failed(2, "it is a directory");
    assertThat(picture).hasBinaryContent(before);
  }
}
