package dev.pilcd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pilcd.kg057.PanelFrame;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A replay says no more than its recording shows. */
class ReplaySamplingTest {
  private static final String FAST = "Acquisition with 7/8 channels at 1000 MHz";

  @TempDir Path directory;

  /** The last rate of each is fast enough, and the first is not. */
  @ParameterizedTest
  @CsvSource({
    "hd44780, print Kitchen, 20 100 250 500 700 800 900 1000 1100 1500 2000 3000 4000 24000",
    "hd44780, print Kitchen --busy-poll, 100 500 700 800 900 1000 1500 2000 3000 24000",
    "fcd1621, number -12.5, 20 50 100 125 150 200 250 500 1000 8000",
    "kg057, show CARD --seconds 0.04, 700 8000"
  })
  void aSoundHostIsNeverBlamedAndAWrongGlassNeverPassed(String chip, String work, String kilohertz)
      throws IOException {
    Path trace = directory.resolve("trace.vcd");
    Path card = directory.resolve("card.png");
    ImageIO.write(PanelFrame.of((x, y) -> x % 7 < y % 5).toImage(), "png", card.toFile());
    Stream<Object> words = Stream.of(work.split(" ")).map(w -> w.equals("CARD") ? card : w);
    Run.of(Stream.of(Stream.of(chip), words, Stream.of("--trace", trace)).flatMap(s -> s).toArray())
        .succeeded();
    String exact = Files.readString(trace);
    String glass = glassOf(replay(chip, exact));
    var verdicts = new StringBuilder();

    for (String rate : kilohertz.split(" ")) {
      Run run = replay(chip, Capture.of(exact, 1_000 * Long.parseLong(rate)).vcd());

      assertThat(run.out()).as("at %s kHz", rate).doesNotContain("VIOLATION");
      if (run.out().contains("datasheet: none")) {
        assertThat(glassOf(run)).as("at %s kHz", rate).isEqualTo(glass);
        verdicts.append("none ");
      } else {
        assertThat(run.out()).contains("datasheet: unknown");
        assertThat(run.err()).as("at %s kHz", rate).containsIgnoringCase("sample faster");
        verdicts.append("unknown ");
      }
    }
    assertThat(verdicts).startsWith("unknown").endsWith("none ");
  }

  @Test
  void pulsesOfOneOrTwoSamplesAreAllThere() throws IOException {
    Vcd vcd = Vcd.hd44780(FAST);
    "Long enough".chars().forEach(c -> vcd.nibble(1, c >> 4).pass(9_100).nibble(1, c).pass(50_000));
    Capture capture = Capture.of(vcd, 1_500_000);

    assertThat(replay("hd44780", capture.vcd()).out()).contains("│Long enough ", "datasheet: none");
  }

  @Test
  void namesTheTimesThatItCannotJudge() throws IOException {
    Vcd vcd = Vcd.hd44780(FAST).write("Hi", 50_000);
    Vcd sound = Vcd.hd44780(FAST).set("RS", 1).pass(5_000).set("EN", 1).pass(5_000).set("EN", 0);
    sound.pass(5_000).set("EN", 1).pass(5_000).set("EN", 0).pass(5_000);

    assertThat(replay("hd44780", Capture.of(vcd, 4_000_000).vcd()).out())
        .contains(
            "none that this sample rate can show", "Too close to call at this sample rate: tH");
    assertThat(replay("hd44780", vcd.toString()).out()).contains("x tH");
    assertThat(replay("hd44780", Capture.of(sound, 4_000_000).vcd()).out())
        .endsWith("datasheet: none\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"03030302", "F03030302", "0302", "02", "3332", "3030302"})
  void recognisesAnInitialisation(String nibbles) throws IOException {
    Vcd vcd = Vcd.hd44780(FAST);
    for (char nibble : (nibbles + "280C01").toCharArray()) {
      vcd.nibble(0, Character.digit(nibble, 16)).pass(2_000_000);
    }

    Run run = replay("hd44780", Capture.of(vcd.write("ok", 50_000), 4_000_000).vcd()).succeeded();

    assertThat(run.out()).contains("│ok ", "4-bit (nibble 2)");
    assertThat(run.err()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "001010010 000000110, has no SYS EN,",
    "000000010 000000110, has no BIAS,",
    "001010010, has no LCD ON and no SYS EN,",
    "000000010 001010010 000000110, ''",
    "000000100, ''"
  })
  void saysWhenALitGlassRestsOnAGuess(String commands, String missing) throws IOException {
    Run run = replay("fcd1621", ReplayTest.fcd1621().frame("100" + commands, false).toString());

    assertThat(run.succeeded().err()).contains(missing);
    assertThat(run.err().contains("rests on a guess")).isEqualTo(!missing.isEmpty());
  }

  private static String glassOf(Run run) {
    String upToSummary = run.out().substring(0, run.out().indexOf("Replayed"));
    return upToSummary.replaceAll(" *\\d+\\.\\d{9} s  .*\n", "");
  }

  private Run replay(String chip, String recording) throws IOException {
    return Run.of(chip, "replay", Files.writeString(directory.resolve("sampled.vcd"), recording));
  }
}
