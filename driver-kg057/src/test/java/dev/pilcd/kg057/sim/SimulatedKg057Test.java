package dev.pilcd.kg057.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pilcd.kg057.DotOrder;
import dev.pilcd.kg057.Kg057Wiring;
import dev.pilcd.kg057.PanelFrame;
import dev.pilcd.sim.Board;
import dev.pilcd.sim.Violation;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Drives the pins by hand, rightly and wrongly. */
class SimulatedKg057Test {
  private static final Kg057Wiring WIRING = Kg057Wiring.DEFAULT;
  private static final long ROW_NANOS = 55_000;

  private final Board board = new Board();
  private final SimulatedKg057 panel = SimulatedKg057.attach(board, WIRING);

  SimulatedKg057Test() {
    board.turnToOutput(WIRING.pins().lines());
  }

  /** Plays words such as "+cp 60 -cp": a rise, a wait in nanoseconds, a fall. */
  private void play(String script) {
    for (String word : script.split(" ")) {
      if (Character.isDigit(word.charAt(0))) {
        board.clock().delay(Long.parseLong(word));
      } else {
        board.write(WIRING.pins().line(word.substring(1)), word.startsWith("+") ? -1 : 0);
      }
    }
  }

  /** Scans a row whose first nibble has only D3 high. */
  private void row(boolean frm, int clocks, long nanos) {
    int cp = 1 << WIRING.cp();
    for (int i = 0; i < clocks; i++) {
      board.write(cp | (1 << WIRING.d3()), i == 0 ? -1 : cp);
      board.clock().delay(200);
      board.write(cp, 0);
      board.clock().delay(200);
    }
    board.clock().delay(nanos - clocks * 400L - 400);
    play((frm ? "+frm " : "") + "+load 200 -load 200 -frm");
  }

  private void frames(int count, int rows, int clocks, long rowNanos) {
    for (int i = 0; i < count * rows; i++) {
      row(i % rows == 0, clocks, rowNanos);
    }
  }

  private void turnOn() {
    frames(2, 240, 80, ROW_NANOS);
    play("+disp");
  }

  private List<String> symbols() {
    return panel.violations().stream().map(Violation::symbol).distinct().toList();
  }

  @ParameterizedTest
  @CsvSource({
    "tCCL, 140, +cp 70 -cp %d +cp, 70",
    "tWCLH, 60, +cp %d -cp, 0",
    "tWCLL, 60, +cp 100 -cp %d +cp, 0",
    "tDS, 40, +cp 100 +d0 %d -cp, 0",
    "tDH, 50, +cp 100 -cp %d +d2, 0",
    "tWLPH, 60, +load %d -load, 0",
    "tWLPL, 300, +load 200 -load %d +load, 0",
    "tLCL, 400, +load 60 -load %d +load, 60",
    "tCRLR, 10, +cp %d +load, 0",
    "tCDLD, 60, +cp 100 +load 100 -cp %d -load, 0",
    "tLRCR, 60, +load %d +cp, 0",
    "tLDCD, 60, +load 100 +cp 100 -load %d -cp, 0",
    "tFS, 40, +load 100 +frm %d -load, 0",
    "tFH, 60, +frm +load 100 -load %d -frm, 0"
  })
  void holdsEachMinimumToTheNanosecond(String symbol, int limit, String script, int alreadySpent) {
    play(script.formatted(limit - alreadySpent));
    assertThat(symbols()).doesNotContain(symbol);

    play("1000 -cp 1000 -load 1000 -frm -d0 -d2 1000");
    play(script.formatted(limit - alreadySpent - 1));
    assertThat(panel.violations())
        .filteredOn(violation -> violation.symbol().equals(symbol))
        .singleElement()
        .extracting(Violation::limit, Violation::measured)
        .containsExactly("at least " + limit + " ns", (limit - 1) + " ns");
  }

  @Test
  void showsARightScanWithD3Leftmost() {
    SimulatedKg057 mirrored = SimulatedKg057.attach(board, WIRING, DotOrder.D0_LEFT);
    turnOn();
    frames(2, 240, 80, ROW_NANOS);

    assertThat(panel.violations()).isEmpty();
    assertThat(panel.frame()).isEqualTo(PanelFrame.of((x, y) -> x == 0));
    assertThat(mirrored.frame()).isEqualTo(PanelFrame.of((x, y) -> x == 3));
    assertThat(panel.frameRate()).isCloseTo(75.76, within(0.01));
    assertThat(panel.text().lines()).hasSize(60).containsOnly("⡇" + "\u2800".repeat(159));
    assertThat(panel.smallText().lines()).hasSize(30).containsOnly("⡇" + "\u2800".repeat(79));
    BufferedImage picture = panel.picture();
    assertThat(new Color(picture.getRGB(120, 76)).getRed()).isGreaterThan(200);
    assertThat(new Color(picture.getRGB(123, 76)).getRed()).isLessThan(50);
  }

  @Test
  void isBlackWhileDispIsLow() {
    frames(2, 240, 80, ROW_NANOS);
    assertThat(panel.frame()).isEqualTo(PanelFrame.BLACK);
  }

  @Test
  void fadesWithoutFrm() {
    turnOn();
    for (int i = 0; i < 300; i++) {
      row(false, 80, 900_000);
    }
    assertThat(panel.frame()).isEqualTo(PanelFrame.BLACK);
    assertThat(panel.violations()).isEmpty();
  }

  @Test
  void catchesCpAndLoadOverlapping() {
    play("+cp 100 +load");
    assertThat(symbols()).containsExactly("overlap");
  }

  @Test
  void catchesDispBeforeTheScan() {
    play("+disp");
    assertThat(symbols()).containsExactly("DISP");
  }

  @Test
  void measuresAStoppedScanWithDispHigh() {
    turnOn();
    play("1000000");
    assertThat(symbols()).isEmpty();

    play("4000000 -disp 9000000");
    assertThat(symbols()).containsExactly("DC");
    assertThat(panel.longestUnscanned()).isEqualTo(Duration.ofMillis(5));
  }

  @Test
  void catchesFrmOneRowEarly() {
    turnOn();
    frames(2, 239, 80, ROW_NANOS);
    assertThat(symbols()).containsExactly("FRM");
  }

  @Test
  void catchesFrmAcrossTwoRows() {
    turnOn();
    row(true, 80, ROW_NANOS);
    row(true, 80, ROW_NANOS);
    assertThat(symbols()).containsExactly("FRM");
  }

  @Test
  void toleratesOneLongFrameButNotTwo() {
    turnOn();
    frames(2, 241, 80, ROW_NANOS);
    assertThat(panel.longFrames()).isEqualTo(1);
    assertThat(symbols()).isEmpty();

    row(true, 80, ROW_NANOS);
    assertThat(symbols()).containsExactly("rows");
  }

  @ParameterizedTest
  @CsvSource({"79, 55000, clocks", "81, 55000, clocks", "80, 52000, fFRM"})
  void catchesAMisshapenFrame(int clocks, long rowNanos, String symbol) {
    frames(2, 240, clocks, rowNanos);
    assertThat(symbols()).containsExactly(symbol);
  }

  @Test
  void aPauseBetweenTwoRunsWithDispLowIsNoUnevenRow() {
    frames(1, 240, 80, ROW_NANOS);
    play("8000000");
    frames(2, 240, 80, ROW_NANOS);

    assertThat(symbols()).isEmpty();
    assertThat(panel.wholeFrames()).isEqualTo(1);
  }

  @Test
  void catchesAnUnevenRow() {
    frames(1, 239, 80, ROW_NANOS);
    row(false, 80, ROW_NANOS * 103 / 100);
    row(true, 80, ROW_NANOS);
    assertThat(symbols()).containsExactly("LOAD");
    assertThat(panel.worstLoadSpread()).isCloseTo(0.03, within(1e-6));
  }
}
