package dev.pilcd.hd44780;

import static dev.pilcd.hd44780.Hd44780Controller.Direction.LEFT;
import static dev.pilcd.hd44780.Hd44780Controller.Direction.RIGHT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pilcd.bus.mock.Edge;
import dev.pilcd.bus.mock.MockBus;
import dev.pilcd.hd44780.Hd44780Settings.Reads;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Waits and strobes that ordinary text on a simulated chip would do without. */
class FinePointsTest {
  /** Data bit n is on pin n. */
  private static final Hd44780Wiring FOUR = Hd44780Wiring.parse("d4=4,d5=5,d6=6,d7=7,rs=8,e=9");

  private static final Hd44780Wiring EIGHT = Hd44780Wiring.parse(FOUR + ",d0=0,d1=1,d2=2,d3=3");

  private final MockBus bus = new MockBus();

  private record Strobe(long micros, int levels) {}

  @Test
  void anOledGetsItsSupplyTimeFiveZerosAndItsConverterTime() {
    Hd44780Controller.open(bus, LcdModule.WS0010, FOUR);
    List<Integer> nibbles = strobes().stream().map(strobe -> strobe.levels() >> 4).toList();
    assertThat(nibbles).containsExactly(0, 0, 0, 0, 0, 2, 2, 8, 0, 8, 0, 1, 1, 7, 0, 6, 0, 0xC);
    assertThat(strobes().get(0).micros()).isGreaterThanOrEqualTo(500_000);
    assertThat(microsBefore(12)).as("clear").isGreaterThanOrEqualTo(6_200 * 270 / 190);
    assertThat(microsBefore(14)).as("converter").isGreaterThanOrEqualTo(10_000);
  }

  @Test
  void clearAndHomeGetThe2400MicrosThatSlowModulesTakeAndEntryModeDoesNot() {
    var lcd = Hd44780Controller.open(bus, LcdModule.DEFAULT, EIGHT);
    int first = strobes().size();
    lcd.clear();
    lcd.home();
    lcd.setEntryMode(LEFT, false);
    lcd.write('A');
    assertThat(microsBefore(first + 1)).isGreaterThanOrEqualTo(2_400);
    assertThat(microsBefore(first + 2)).isGreaterThanOrEqualTo(2_400);
    assertThat(microsBefore(first + 3)).isBetween(56L, 59L);
  }

  @Test
  void anOledIsGivenItsAddressOnlyAtTheEndOfALine() {
    var lcd = Hd44780Controller.open(bus, LcdModule.WS0010, EIGHT);
    int first = strobes().size();
    lcd.setDdramAddress(0x26);
    lcd.write(new byte[] {'A', 'B', 'C'});
    lcd.setDdramAddress(0x27);
    lcd.moveCursor(RIGHT);
    assertThat(strobes().stream().skip(first).map(Strobe::levels))
        .containsExactly(0xA6, 0x141, 0x142, 0xC0, 0x143, 0xA7, 0x14, 0xC0);
  }

  @Test
  void resynchronisingInABatchKeepsTheWritesBeforeIt() {
    Rig rig = Rig.of("16x2");
    Hd44780Controller lcd = rig.controller();
    lcd.batch(
        () -> {
          lcd.write('A');
          lcd.resynchronise();
          lcd.write('B');
        });
    assertThat(rig.rows()).containsExactly("AB", "");
  }

  @Test
  void resynchronisingReachesTheSecondChip() {
    Rig rig = Rig.of("40x4");
    Hd44780Controller lcd = rig.controller();
    rig.chip.injectBrownOut();
    lcd.resynchronise();
    assertThat(rig.chip.state(1).displayOn()).isTrue();
  }

  @Test
  void aFullOledGetsNoMarkInItsLastCellAndStillPassesItsCheck() {
    LcdModule module = LcdModule.WS0010.withGeometry(Geometry.parse("20x4"));
    var rig = new Rig(module, Rig.EIGHT_BIT, Reads.ON_REQUEST);
    assertThat(rig.controller().isInStep()).isTrue();
    assertThat(rig.chip.ddram(0, 0x67)).isEqualTo(0x20);
  }

  @Test
  void theMarkThatShowsAResetMovesWithTheLineModeAndKeepsTheEntryMode() {
    var rig = new Rig(LcdModule.DEFAULT, Rig.EIGHT_BIT, Reads.ON_REQUEST);
    Hd44780Controller lcd = rig.controller();
    lcd.setEntryMode(LEFT, true);
    lcd.setFunction(LineMode.ONE_LINE_5X10);
    assertThat(lcd.isInStep()).isTrue();
    assertThat(rig.chip.state(0).increments()).isFalse();
    assertThat(rig.chip.state(0).shiftsOnWrite()).isTrue();
  }

  @Test
  void aStatusReadInABatchLeavesTheLastByteItsWait() {
    var rig = new Rig(LcdModule.DEFAULT, Rig.EIGHT_BIT, Reads.ON_REQUEST);
    Hd44780Controller lcd = rig.controller();
    lcd.batch(
        () -> {
          lcd.write('A');
          assertThat(lcd.readStatus().busy()).isTrue();
          lcd.write('B');
        });
    assertThat(rig.rows()).containsExactly("AB", "");
    assertThat(rig.chip.violations()).isEmpty();
  }

  @Test
  void aStuckFlagIsPolledEverMoreRarelyAndDoesNotSlowTheChipAfterwards() {
    var rig = new Rig(LcdModule.DEFAULT, Rig.EIGHT_BIT, Reads.BUSY_POLL);
    Hd44780Controller lcd = rig.controller();
    lcd.write('A');
    rig.chip.setBusyFlagStuck(true);
    rig.bus.clearEdges();
    assertThat(lcd.isInStep()).isFalse();
    assertThat(rig.bus.pulses(rig.wiring.e())).isLessThan(200);

    rig.chip.setBusyFlagStuck(false);
    lcd.resynchronise();
    long start = rig.bus.clock().nanoTime();
    lcd.write(new byte[40]);
    Duration each = Duration.ofNanos(rig.bus.clock().nanoTime() - start).dividedBy(40);
    assertThat(each).isLessThan(Duration.ofNanos(55_000));
  }

  private long microsBefore(int strobe) {
    List<Strobe> strobes = strobes();
    return strobes.get(strobe).micros() - strobes.get(strobe - 1).micros();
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
