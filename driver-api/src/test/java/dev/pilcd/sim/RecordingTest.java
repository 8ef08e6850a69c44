package dev.pilcd.sim;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.pilcd.bus.PinMap;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecordingTest {
  private static final String WIRES = "$var wire 1 ! wr $end $var wire 1 % d4 $end\n";
  private static final String HEAD = "$timescale 1 ns $end " + WIRES + "$enddefinitions $end\n";
  private static final String PULSE = HEAD + "#0 0! 0%\n#100 1! 1%\n#700 0!\n#900\n";

  private final List<String> heard = new ArrayList<>();

  @ParameterizedTest
  @CsvSource({
    "1 fs, 3000000, 3",
    "100ps, 30, 3",
    "10 ns, 3, 30",
    "1US, 3, 3000",
    "1 ms, 3, 3000000",
    "100 s, 3, 300000000000",
    "2.5 ns, 2, 5"
  })
  void takesAnyTimescale(String scale, long ticks, long nanos) {
    play(HEAD.replace("1 ns", scale) + "#0 0! 0%\n#" + ticks + " 1!\n");
    assertThat(heard).containsExactly(nanos + " wr");
  }

  @Test
  void readsWhatASimulatorWrites() {
    Recording.Summary summary =
        play(
            """
            $date today $end $version Icarus $end $timescale
              1ns
            $end
            $scope module tb $end $var reg 1 a# nWR $end $var real 64 r1 d4 $end
            $scope module dut $end $var wire 1 a# nWR $end $var wire 4 $# d [7:4] $end
            $upscope $end $upscope $end $enddefinitions $end
            $comment #5 1a# $end
            #0 $dumpvars xa# bx $# r0.5 r1 $end
            #1000 1a# b1 $#
            #2000 xa# b10 $#
            #3000 bz $#
            #4000 $dumpoff xa# bx $# $end
            #5000 $dumpon 0a# b1110 $# $end
            #6000 b1111 $#
            """);
    assertThat(heard).containsExactly("1000 wr, d4", "2000 wr", "3000 wr, d4", "6000 d4");
    assertThat(summary.channels()).isEqualTo(Map.of("wr", "nWR", "d4", "d[4]"));
    assertThat(summary.warnings()).singleElement().asString().contains("$dumpoff");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"WR", "/WR", "nWR", "WR#", "LCD WR", "lcd_wr", "LcdWr", "\\~WR", "PB3_WR"})
  void findsUsualSpellings(String name) {
    assertThat(play(PULSE.replace(" wr ", " " + name + " ")).channels()).containsEntry("wr", name);
  }

  @Test
  void listsTheChannelsUntilOneIsChosen() {
    String two =
        PULSE.replace(
            WIRES, "$scope module a $end " + WIRES + "$upscope $end $var wire 1 ? wr $end ");
    refuses(two, "Several channels could be wr: a.wr, wr", "has: wr, d4");
    refuses(PULSE.replace(" wr ", " CH1 "), "no channel for wr", "It has: CH1, d4.");
    Recording recording = open(two.getBytes(UTF_8));
    recording.setChannels(Map.of("nWR", "A.WR"));
    play(recording);
    assertThat(heard).containsExactly("100 wr, d4", "700 d4");
  }

  @Test
  void readsAnyEncodingAndGzip() throws IOException {
    String windows = PULSE.replace("\n", "\r\n");
    for (byte[] bytes :
        List.of(
            windows.getBytes(UTF_16),
            windows.getBytes(UTF_16LE),
            ("\uFEFF" + windows).getBytes(UTF_8),
            ("META samplerate: 10000000\n" + PULSE).getBytes(UTF_8),
            gzip(PULSE))) {
      assertThat(play(open(bytes)).warnings()).isEmpty();
      assertThat(heard).containsExactly("100 wr, d4", "700 d4");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"#9", "#", "1", "b10", "b10 ", "$dumpv", "$comment so\n", "1?"})
  void replaysUpToACut(String tail) {
    assertThat(play(PULSE + tail).warnings())
        .singleElement()
        .asString()
        .contains("cut off in line 7");
    assertThat(heard).containsExactly("100 wr, d4", "700 d4");
  }

  @Test
  void replaysUpToACutInGzip() throws IOException {
    byte[] whole = gzip(PULSE);
    assertThat(play(open(Arrays.copyOf(whole, whole.length - 6))).warnings()).hasSize(1);
    assertThat(heard).containsExactly("100 wr, d4", "700 d4");
  }

  @Test
  void namesEachMistakeAndLimit() {
    refuses(PULSE + "#5\n", "line 7", "goes back");
    refuses(PULSE.replace("\n", "\r") + "1?\r", "line 7", "id '?'");
    refuses(PULSE + "b12 !\n", "line 7", "not a vector");
    refuses(PULSE + "#4000000000000000000\n", "line 7", "100 years");
    refuses(PULSE + "#99999999999999999999999\n", "line 7", "100 years");
    refuses(PULSE + "1".repeat(200_000), "line 7", "65,536");
    refuses("$var wire 1 ! a $end\n".repeat(50_001), "line 50001", "50,000");
    refuses("$scope module a $end\n".repeat(101), "line 101", "deeper");
    refuses("$comment" + " ".repeat(9_000_000), "8 million");
    refuses(PULSE.replace("1 ns", "1 day"), "line 1", "not a timescale");
    refuses(WIRES + "$enddefinitions $end\n", "No $timescale");
    refuses(HEAD, "no samples");
    refuses("", "is empty");
    refuses("PK\3\4", "zip archive", "cut off");
    refuses("RS,E,D4\n0,0,1\n1,0,1\n", "is CSV", "time column");
  }

  /** A pulse that shows as 400 ns lasted under 400 ns and one period. */
  @ParameterizedTest
  @CsvSource({
    "pilcd trace 1, 449, 1",
    "pilcd trace 1, 450, 0",
    "Acquisition with 2/8 channels at 20 MHz, 400, 1",
    "Acquisition with 2/8 channels at 10 MHz, 400, 0",
    "inferred as 100 ns, 400, 0",
    "inferred as 100 ns, 300, 1"
  })
  void reportsOnlyWhatIsSurelyBroken(String comment, int width, int violations) {
    String body = "#0 0! 0%\n#1000 1%\n#1100 1!\n#" + (1100 + width) + " 0!\n";
    assertThat(play("$comment " + comment + " $end " + HEAD + body).violations())
        .hasSize(violations);
  }

  @Test
  void infersAPeriodThatIsNoWholeNumberOfTicks() {
    var text = new StringBuilder(HEAD + "#0 0! 0%\n");
    int sample = 0;
    for (int edge = 1; edge < 40; edge++) {
      sample += 10 + edge % 7;
      text.append("#" + Math.round(sample * 1e3 / 24) + " " + edge % 2 + "!\n");
    }
    Recording.Summary summary = play(text.toString());
    assertThat(summary.samplePeriod()).isEqualTo(Duration.ofNanos(42));
    assertThat(summary.violations()).isEmpty();
    Recording exact = open(text.toString().getBytes(UTF_8));
    exact.setSamplePeriod(Duration.ZERO);
    assertThat(play(exact).violations()).containsOnlyKeys("tW (WR high)");
  }

  private void refuses(String text, String... phrases) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> play(text))
        .withMessageContainingAll(phrases);
  }

  private Recording.Summary play(String text) {
    return play(open(text.getBytes(UTF_8)));
  }

  private Recording.Summary play(Recording recording) {
    heard.clear();
    try (recording) {
      var board = new Board();
      var chip =
          board.attach(new Echo(board, recording.connect(List.of("wr nwr", "d4"), List.of())));
      return recording.play(chip, (time, high) -> heard.add(time.toNanos() + " " + high));
    }
  }

  private static Recording open(byte[] bytes) {
    return Recording.open(new ByteArrayInputStream(bytes), "test.vcd");
  }

  private static byte[] gzip(String text) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  /** Names the lines that are high after each change. D4 has a pull-up. */
  private static final class Echo extends SimulatedChip {
    private long rose = LONG_AGO;

    Echo(Board board, PinMap pins) {
      super(board, pins);
    }

    @Override
    protected void onAttach() {
      pullUp(pins().line("d4"));
    }

    @Override
    protected void onChange(int before, int after) {
      describe(now(), pins().signalsOn(after));
      if ((after & ~before & pins().line("wr")) != 0) {
        rose = now();
      } else if ((before & ~after & pins().line("wr")) != 0) {
        checkSince(rose, new MinimumTime("tW", "WR high", 450));
      }
    }

    @Override
    public String text() {
      return "";
    }

    @Override
    public BufferedImage picture() {
      throw new UnsupportedOperationException();
    }
  }
}
