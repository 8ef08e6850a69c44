package dev.pilcd.hd44780;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pilcd.hd44780.Hd44780Settings.Reads;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares the bytes of an update with a search through every order of writes and jumps. */
class FewestBytesTest {
  private static final int ADDRESSES = 0x80;

  @ParameterizedTest
  @ValueSource(strings = {"4x2", "16x1", "8x1", "16x4", "20x4", "40x2"})
  void noOrderOfWritesAndJumpsIsShorter(String size) {
    Rig rig = Rig.of(size);
    Geometry geometry = rig.module.geometry();
    CharacterLcd lcd = rig.lcd();
    var random = new Random(4);
    for (int round = 0; round < 180; round++) {
      boolean cursor = round >= 50;
      lcd.setCursor(cursor ? CursorStyle.UNDERLINE : CursorStyle.HIDDEN);
      int counter = rig.chip.state(0).address();
      long before = rig.chip.state(0).bytesTaken();
      var changed = new ArrayList<Integer>();
      int[] position = cellNearAnEdge(geometry, random);
      lcd.batch(
          () -> {
            for (int left = random.nextInt(7); left > 0; left--) {
              int[] cell = cellNearAnEdge(geometry, random);
              int address = geometry.addressOf(cell[0], cell[1]);
              lcd.print(cell[0], cell[1], rig.chip.ddram(0, address) == 'x' ? "y" : "x");
              changed.add(address);
            }
            lcd.moveTo(position[0], position[1]);
          });
      int end = cursor ? geometry.addressOf(position[0], position[1]) : -1;
      List<Integer> cells = changed.stream().distinct().toList();
      assertThat(rig.chip.state(0).bytesTaken() - before)
          .as("from %s through %s to %s", counter, cells, end)
          .isEqualTo(fewestBytes(geometry.usesTwoLines(), counter, cells, end));
    }
  }

  @Test
  void whole20x4NeedsNoJump() {
    var rig =
        new Rig(LcdModule.DEFAULT.withGeometry(Geometry.of(20, 4)), Rig.FOUR_BIT, Reads.NEVER);
    CharacterLcd lcd = rig.lcd();
    long before = rig.chip.state(0).bytesTaken();
    lcd.show("x".repeat(80));
    lcd.show("y".repeat(80));
    assertThat(rig.chip.state(0).bytesTaken() - before).isEqualTo(160);
    assertThat(rig.rows()).containsOnly("y".repeat(20));
  }

  /** Runs meet one another and the ends of rows most often here. */
  private static int[] cellNearAnEdge(Geometry geometry, Random random) {
    int column = Math.floorMod(random.nextInt(5) - 2, geometry.columns());
    return new int[] {random.nextInt(geometry.rows()), column};
  }

  /** A breadth-first search over the counter and the set of cells written so far. */
  private static int fewestBytes(boolean twoLines, int start, List<Integer> cells, int end) {
    int all = (1 << cells.size()) - 1;
    int[] cost = new int[ADDRESSES << cells.size()];
    Arrays.fill(cost, -1);
    cost[start] = 0;
    var queue = new ArrayDeque<>(List.of(start));
    while (true) {
      int state = queue.remove();
      int counter = state % ADDRESSES;
      int written = state / ADDRESSES;
      if (written == all && (end < 0 || counter == end)) {
        return cost[state];
      }
      int afterWrite = written | (cells.contains(counter) ? 1 << cells.indexOf(counter) : 0);
      for (int move = -1; move < ADDRESSES; move++) {
        int next =
            move < 0
                ? afterWrite * ADDRESSES + after(counter, twoLines)
                : written * ADDRESSES + move;
        if (cost[next] < 0) {
          cost[next] = cost[state] + 1;
          queue.add(next);
        }
      }
    }
  }

  private static int after(int address, boolean twoLines) {
    if (address == (twoLines ? 0x67 : 0x4F)) {
      return 0;
    }
    return twoLines && address == 0x27 ? 0x40 : (address + 1) % ADDRESSES;
  }
}
