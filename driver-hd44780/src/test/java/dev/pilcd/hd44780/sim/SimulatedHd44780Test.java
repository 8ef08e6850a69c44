package dev.pilcd.hd44780.sim;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pilcd.hd44780.Geometry;
import dev.pilcd.hd44780.Hd44780Wiring;
import dev.pilcd.hd44780.LcdModule;
import dev.pilcd.sim.Board;
import dev.pilcd.sim.Violation;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Drives the pins directly, rightly and wrongly. */
class SimulatedHd44780Test {
  private static final Hd44780Wiring WIRING =
      Hd44780Wiring.parse("d0=0,d1=1,d2=2,d3=3,d4=4,d5=5,d6=6,d7=7,rs=8,rw=9,e=10,backlight=12");
  private static final int DATA = 0xFF;
  private static final int RS = 1 << 8;
  private static final int RW = 1 << 9;
  private static final int BACKLIGHT = 1 << 12;

  private Board board = new Board();
  private SimulatedHd44780 chip = attach(LcdModule.DEFAULT, WIRING);

  /** In each script the time T is legal at the limit, and one nanosecond less is not. */
  @ParameterizedTest
  @CsvSource({
    "tIOL, 40000000, +e T -e",
    "tPW, 450, 40000000 +e T -e",
    "tC, 1200, 40000000 float +rw 100 +e 450 -e -450 T +e",
    "tAS, 100, 40000000 +rs T +e",
    "tAS, 100, 40000000 float +rw T +e",
    "tAH, 20, 40000000 +e 450 -e T +rs",
    "tAH, 20, 40000000 +e 450 -e T +rw",
    "tDSW, 195, 40000000 +e 450 +d0 T -e",
    "tH, 10, 40000000 +e 450 -e T +d7",
    "tDDR, 360, 40000000 float +rw 100 +e T read",
    "busy, 39000, 40000000 +d7 +e 450 -e -450 T +e 450 -e",
    "busy, 43000, 40000000 +rs 100 +e 450 -e -450 T +e 450 -e",
    "busy, 1530000, 40000000 +d0 +e 450 -e -450 T +e 450 -e",
    "busy, 1530000, 40000000 +d1 +e 450 -e -450 T +e 450 -e",
    "1/2fosc, 1851, 40000000 +e 450 -e 20 float +rw 38980 +e 450 -e 20 -rw drive -920 T +e 450 -e"
  })
  void catchesEveryRowOfTheTimingTable(String symbol, long limit, String script) {
    run(script, limit);
    assertThat(chip.violations()).isEmpty();
    board = new Board();
    chip = attach(LcdModule.DEFAULT, WIRING);
    run(script, limit - 1);
    assertThat(symbols()).containsExactly(symbol);
  }

  @ParameterizedTest
  @CsvSource({
    "contention, 40000000 +rw 100 +e",
    "contention, 40000000 float +rw 100 +e 450 drive",
    "tAH, 40000000 +e 450 +rs"
  })
  void catchesWrongOrder(String symbol, String script) {
    run(script, 0);
    assertThat(symbols()).containsExactly(symbol);
  }

  @Test
  void catchesTwoControllersReadAtOnce() {
    board = new Board();
    chip = attach(LcdModule.DEFAULT.withGeometry(Geometry.of(40, 4)), WIRING.withE2(11));
    run("40000000 float +rw 100 +e +e2", 0);
    assertThat(symbols()).containsExactly("contention");
  }

  @Test
  void writeWhileBusyIsLostOnSlowChip() {
    start();
    chip.setOscillatorHertz(190_000);
    for (char letter : "ABCD".toCharArray()) {
      write(RS | letter, 50_000);
    }
    assertThat(chip.rows().get(0)).startsWith("AC ");
    assertThat(symbols()).containsExactly("busy", "busy");
    assertThat(chip.violations().get(0).limit()).isEqualTo("at least 61.105 us");
  }

  @Test
  void theAddressCounterLagsTheBusyFlag() {
    start();
    write(0x80 | 0x45, 0);
    assertThat(read(0, 38_000)).isEqualTo(0x80);
    assertThat(read(0, 5_000)).isEqualTo(0x00);
    assertThat(read(0, 0)).isEqualTo(0x45);
    assertThat(chip.violations()).isEmpty();
  }

  @Test
  void readAfterWriteIsStale() {
    start();
    write(RS | 'A', 50_000);
    assertThat(read(RS, 50_000)).isEqualTo('A');
    assertThat(symbols()).containsExactly("stale read");
    assertThat(read(RS, 50_000)).isEqualTo(' ');
    assertThat(symbols()).hasSize(1);
  }

  @Test
  void writeOutsideBothLinesIsReported() {
    start();
    write(0x80 | 0x28, 50_000);
    write(RS | 'A', 50_000);
    assertThat(symbols()).containsExactly("address");
  }

  @Test
  void oneLineModeLeavesTheSecondRowBlank() {
    start();
    write(0xC0, 50_000);
    write(RS | 'A', 50_000);
    assertThat(chip.rows().get(1)).startsWith("A");
    write(0x30, 50_000);
    assertThat(chip.text()).isBlank();
  }

  @ParameterizedTest
  @CsvSource({"lt-1602l-801, 0xEEF4FF, 30", "c162fl, 0x1A2A10, 30", "lt-1602e-812, 0xEEF4FF, 99"})
  void thePictureShowsEachDotInTheModulesColour(String name, int ink, int pixelsInDot) {
    board = new Board();
    chip = attach(LcdModule.named(name), WIRING);
    start();
    board.write(BACKLIGHT, -1);
    assertThat(pixelsOf(ink)).isZero();
    write(RS | 'L', 50_000);
    assertThat(pixelsOf(ink)).isEqualTo(11L * pixelsInDot);
    board.write(BACKLIGHT, 0);
    assertThat(pixelsOf(ink)).isZero();
  }

  private long pixelsOf(int colour) {
    BufferedImage image = chip.picture();
    int[] pixels =
        image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
    return Arrays.stream(pixels).filter(pixel -> (pixel & 0xFFFFFF) == colour).count();
  }

  private SimulatedHd44780 attach(LcdModule module, Hd44780Wiring wiring) {
    board.turnToOutput(wiring.pins().lines());
    return SimulatedHd44780.attach(board, module, wiring);
  }

  private List<String> symbols() {
    return chip.violations().stream().map(Violation::symbol).toList();
  }

  private void start() {
    board.clock().delay(40_000_000);
    write(0x38, 50_000);
    write(0x0C, 50_000);
  }

  private void write(int rsAndData, long wait) {
    board.write(RS | RW | DATA, rsAndData);
    run("drive 100 +e 450 -e 750 T", wait);
  }

  private int read(int rs, long wait) {
    board.write(RS, rs);
    run("float +rw 100 +e 450", 0);
    int value = board.read(DATA);
    run("-e 750 T", wait);
    return value;
  }

  /** Words move a signal (+e, -e), turn or read the data lines, or add to the next wait in ns. */
  private void run(String script, long time) {
    long wait = 0;
    for (String word : script.split(" ")) {
      if (word.matches("T|-?\\d+")) {
        wait += word.equals("T") ? time : Long.parseLong(word);
        continue;
      }
      board.clock().delay(wait);
      wait = 0;
      switch (word) {
        case "float" -> board.turnToInput(DATA);
        case "drive" -> board.turnToOutput(DATA);
        case "read" -> board.read(DATA);
        default -> board.write(chip.pins().line(word.substring(1)), word.startsWith("+") ? -1 : 0);
      }
    }
    board.clock().delay(wait);
  }
}
