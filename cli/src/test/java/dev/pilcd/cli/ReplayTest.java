package dev.pilcd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pilcd.kg057.PanelFrame;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReplayTest {
  private static final String AT_1_MHZ = "Acquisition with 7/8 channels at 1 MHz";
  private static final long TEN_YEARS = 315_360_000_000_000_000L;

  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          hd44780 | print Grüße two | | write "two             " at 0x40
          hd44780 | print Hello --busy-poll | | write "Hello           " at 0x00, and read status
          hd44780 | print Hello --backpack common | | write "Hello"
          hd44780 | print Hello --backpack mjkdz --busy-poll | | write "Hello"
          hd44780 | print Hello --backpack adafruit | | write "Hello
          hd44780 | print a b c d --busy-poll | --size 40x4 | lower: write "c
          hd44780 | print Hi --pins rs=1,e=2,d0=3,d1=4,d2=5,d3=6,d4=7,d5=8,d6=9,d7=10 | --rom a02 | 8-bit
          fcd1621 | number -12.5 | | LCD ON
          fcd1621 | print 12:34 --pins cs=8,wr=7,data=10,rd=9,irq=4 | --glass clock-4 | write at address
          kg057 | show CARD --seconds 0.04 | --dot-order d0-left | of picture 1
          """)
  void ownTracesReplayToTheSameGlass(String chip, String work, String described, String decoded)
      throws IOException {
    Path trace = directory.resolve("t.vcd");
    Path before = directory.resolve("before.png");
    Path after = directory.resolve("after.png");
    Path card = directory.resolve("card.png");
    ImageIO.write(PanelFrame.of((x, y) -> x % 7 < y % 5).toImage(), "png", card.toFile());
    String command = chip + " " + work.replace("CARD", card.toString());
    String same = described == null ? "" : described;
    Run drawn = run(command + " " + same, "--trace", trace, "--png", before).succeeded();
    Run replayed = run(chip + " replay " + same, trace, "--png", after).succeeded();
    assertThat(replayed.out()).contains(decoded, "with exact times", "datasheet: none");
    assertThat(replayed.out().lines())
        .containsAll(drawn.out().lines().filter(l -> l.startsWith("│")).toList());
    assertThat(replayed.err().lines()).allMatch(line -> line.contains(" MB"));
    assertThat(after).hasSameBinaryContentAs(before);
  }

  @Test
  void showsWhatABusyChipTookAndSumsUpRepeats() throws IOException {
    Run run = replay("hd44780", Vcd.hd44780(AT_1_MHZ).write("Too fast for it", 30_000));
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.out())
        .contains(
            "│Too fast for it │", "   0.000037000 s  VIOLATION busy", "at least 37 us, was 32 us")
        .contains("28 x busy", "the first 10 are above");
    assertThat(run.out().lines().filter(line -> line.contains("VIOLATION"))).hasSize(10);
    Path file = directory.resolve("hand.vcd");
    run("hd44780 replay --oscillator 350kHz", file).succeeded();
    run("hd44780 replay --sample-period 100kHz", file).succeeded();
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "8, 3"})
  void aRecordedBusyFlagOutranksTheNominalTime(int flag, int status) throws IOException {
    Vcd vcd = Vcd.hd44780(AT_1_MHZ).write("a", 5_000);
    vcd.set("R/W", 1).nibble(0, flag).nibble(0, 1).set("R/W", 0).write("b", 50_000);
    Run run = replay("hd44780", vcd);
    assertThat(run.status()).isEqualTo(status);
    assertThat(run.out()).contains("│ab ").doesNotContain("contention");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void joinsARunningChipAtEitherNibble(boolean midByte) throws IOException {
    Vcd vcd = Vcd.hd44780(AT_1_MHZ);
    if (midByte) {
      vcd.nibble(1, 7).pass(50_000);
    }
    Run run = replay("hd44780", vcd.write("running", 50_000)).succeeded();
    assertThat(run.out()).contains("write \"running\"", "│running ");
    assertThat(run.err()).contains("4-bit mode");
  }

  @Test
  void tellsFourBitTrafficOnEightChannels() throws IOException {
    Vcd vcd = new Vcd(AT_1_MHZ, "RS EN DB0 DB1 DB2 DB3 DB4 DB5 DB6 DB7").pass(1_000);
    assertThat(replay("hd44780", vcd.write("four bits", 50_000)).succeeded().out())
        .contains("│four bits ");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void takesDataBeforeOrAfterTheClockAsTheHostDoes(boolean dataAfterRise) throws IOException {
    Vcd vcd = fcd1621().frame("101 000010 1000 0101 1111", dataAfterRise);
    Run run = replay("fcd1621", vcd).succeeded();
    assertThat(run.out()).contains("write at address 2: 1AF");
    assertThat(run.err()).contains("no LCD ON");
  }

  @Test
  void aRunningTimeBaseCostsNothingInAGapOfYears() throws IOException {
    Vcd vcd = fcd1621().frame("100 000001100 100010000", false).pass(TEN_YEARS);
    Run run = replay("fcd1621", vcd.frame("100 000000100", false)).succeeded();
    assertThat(run.out()).containsSubsequence("TIMER EN", "IRQ EN", "315360000.000", "LCD OFF");
  }

  @ParameterizedTest
  @CsvSource({"4000, 3, no LCD ON", "1000, 0, run together"})
  void blamesNoFrameWhereACsPulseMayBeLost(long csHigh, int status, String warning)
      throws IOException {
    Vcd vcd = fcd1621().set("nCS", 0).pass(4_000).set("nCS", 1).pass(csHigh).set("nCS", 0);
    Run run = replay("fcd1621", vcd.frame("101 011111 0000 100 0", false));
    assertThat(run.status()).isEqualTo(status);
    assertThat(run.err()).contains(warning);
  }

  @Test
  void decodesRecordedReads() throws IOException {
    Vcd vcd = fcd1621().set("nCS", 0).pass(4_000);
    for (char bit : "110000011".toCharArray()) {
      vcd.set("/WR", 0).set("DATA", bit).pass(4_000).set("/WR", 1).pass(4_000);
    }
    for (char bit : "0110".toCharArray()) {
      vcd.set("RD", 0).pass(1_000).set("DATA", bit).pass(7_000).set("RD", 1).pass(7_000);
    }
    assertThat(replay("fcd1621", vcd.set("nCS", 1)).succeeded().out())
        .contains("read at address 3: 6");
  }

  @Test
  void joinsAScanAndReportsItsEnd() throws IOException {
    Vcd vcd =
        new Vcd("pilcd trace 1 $end $comment Times are simulated.", "CL2 LP FLM DISP D0 D1 D2 D3");
    vcd.set("DISP", 1).set("D3", 1).pass(1_000);
    for (int row = 230; row < 2 * 240 + 5; row++) {
      vcd.set("FLM", row % 240 == 0 ? 1 : 0);
      for (int clock = row == 230 ? 50 : 0; clock < 80; clock++) {
        vcd.set("CL2", 1).pass(350).set("CL2", 0).pass(350);
      }
      vcd.set("LP", 1).pass(500).set("LP", 0).pass(500);
    }
    assertThat(replay("kg057", vcd).succeeded().out())
        .contains("1 frame of picture 1, 25.0% white");
    Run stopped = replay("kg057", vcd.pass(TEN_YEARS));
    assertThat(stopped.status()).isEqualTo(3);
    assertThat(stopped.out()).contains("datasheet: 1", "1 x DC");
  }

  @Test
  void takesChannelsByNameAndRefusesWrongOptions() throws IOException {
    String probes = Vcd.hd44780(AT_1_MHZ).write("Hi", 50_000).toString();
    Path file = directory.resolve("probes.vcd");
    Files.writeString(
        file, probes.replace(" RS ", " D0 ").replace(" EN ", " D1 ").replace("R/W", "D2"));
    run("hd44780 replay", file).failed(2, "no channel for rs, e", "D0, D2, D1, DB4");
    assertThat(run("hd44780 replay --channels RS=d0,en=D1", file).succeeded().out())
        .contains("│Hi ");
    run("hd44780 replay --channels rs=D0,e=D0", file).failed(2, "two signals");
    run("hd44780 replay --channels rs=D9", file).failed(2, "no channel 'D9'");
    run("hd44780 replay --channels cs=D0", file).failed(2, "'cs' is not a signal");
    run("hd44780 replay --sample-period soon", file).failed(2, "not a sample period");
    run("hd44780 replay --bus sim", file).failed(2, "--bus");
    run("hd44780 replay --backpack common", file).failed(2, "no channel for sda, scl");
    run("hd44780 replay", file, "--png", file).failed(2, "uses that file too");
    run("kg057 replay", directory).failed(2, "directory");
    run("fcd1621 replay", directory.resolve("none.vcd")).failed(2, "no such file");
  }

  static Vcd fcd1621() {
    return new Vcd(AT_1_MHZ, "nCS /WR DATA RD")
        .set("nCS", 1)
        .set("/WR", 1)
        .set("RD", 1)
        .pass(1_000);
  }

  private Run replay(String chip, Vcd vcd) throws IOException {
    return run(chip + " replay", Files.writeString(directory.resolve("hand.vcd"), vcd.toString()));
  }

  private static Run run(String words, Object... more) {
    var args = new ArrayList<Object>(List.of(words.strip().split(" +")));
    Stream.of(more).forEach(args::add);
    return Run.of(args.toArray());
  }
}
