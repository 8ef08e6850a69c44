package dev.pilcd.hd44780;

import static dev.pilcd.hd44780.Hd44780Controller.Direction.LEFT;
import static dev.pilcd.hd44780.Hd44780Controller.Direction.RIGHT;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pilcd.bus.mock.Edge;
import dev.pilcd.bus.mock.MockBus;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The pins against the datasheet's own figures, with no simulator in between. */
class PinSequenceTest {
  /** Data bit n is on pin n. */
  private static final Hd44780Wiring FOUR = Hd44780Wiring.parse("d4=4,d5=5,d6=6,d7=7,rs=8,e=9");

  private static final Hd44780Wiring EIGHT = Hd44780Wiring.parse(FOUR + ",d0=0,d1=1,d2=2,d3=3");

  private final MockBus bus = new MockBus();

  private record Strobe(long micros, int rsAndData) {}

  @Test
  void resetsInFourBitMode() {
    Hd44780Controller.open(bus, LcdModule.DEFAULT, FOUR);
    assertThat(latched()).isEqualTo("030 030 030 020 020 080 000 080 000 010 000 060 000 0C0");
    List<Strobe> strobes = strobes();
    assertThat(strobes.get(0).micros()).isGreaterThanOrEqualTo(50_000);
    long[] leastGaps = {4_100, 100, 100, 100};
    for (int i = 0; i < leastGaps.length; i++) {
      assertThat(strobes.get(i + 1).micros() - strobes.get(i).micros()).isGreaterThan(leastGaps[i]);
    }
  }

  @Test
  void resetsAndSendsEveryWriteInEightBitMode() {
    var lcd = Hd44780Controller.open(bus, LcdModule.DEFAULT, EIGHT);
    lcd.clear();
    lcd.home();
    lcd.setEntryMode(LEFT, true);
    lcd.setDisplay(true, CursorStyle.BLINK);
    lcd.setDisplay(false, CursorStyle.UNDERLINE);
    lcd.moveCursor(RIGHT);
    lcd.shiftDisplay(LEFT);
    lcd.setFunction(LineMode.ONE_LINE_5X10);
    lcd.setCgramAddress(9);
    lcd.setDdramAddress(0x4F);
    lcd.write('A');
    assertThat(latched())
        .isEqualTo("030 030 030 038 008 001 006 00C 001 002 005 00D 00A 014 018 034 049 0CF 141");
  }

  @Test
  void everyEdgeOfOneLetter() {
    var lcd = Hd44780Controller.open(bus, LcdModule.DEFAULT, FOUR);
    bus.clock().advance(Duration.ofMillis(1));
    bus.clearEdges();
    long start = bus.clock().nanoTime();
    lcd.write('A');
    assertThat(bus.edges())
        .map(
            edge ->
                (edge.time().toNanos() - start)
                    + (edge.high() ? " +" : " -")
                    + FOUR.pins().signalsOn(1 << edge.pin()))
        .containsExactly(
            "0 +rs", "100 -d7", "100 +e", "550 -e", "1300 +d4", "1300 -d6", "1300 +e", "1750 -e");
  }

  private String latched() {
    return strobes().stream().map(s -> "%03X".formatted(s.rsAndData())).collect(joining(" "));
  }

  private List<Strobe> strobes() {
    var strobes = new ArrayList<Strobe>();
    int levels = 0;
    for (Edge edge : bus.edges()) {
      levels ^= 1 << edge.pin();
      if (edge.pin() == 9 && !edge.high()) {
        strobes.add(new Strobe(edge.time().toNanos() / 1_000, levels));
      }
    }
    return strobes;
  }
}
