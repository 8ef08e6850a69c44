package dev.pilcd.hd44780;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pilcd.bus.Claim;
import dev.pilcd.bus.DisplayBus;
import dev.pilcd.bus.LineRequest;
import dev.pilcd.bus.Sequence;
import dev.pilcd.hd44780.Hd44780Settings.Reads;
import dev.pilcd.time.BusClock;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Costs on the virtual clock. The floor is the chip's own time for 2 addresses and 32 letters. */
class SpeedTest {
  private static final String[] SCREEN = {"0123456789ABCDEF", "GHIJKLMNOPQRSTUV"};
  private static final double FLOOR_AT_270_KHZ = 2 * 39_000 + 32 * 43_000;

  @Test
  void pollingIsNearTheFloorWithAboutOnePollForEachByte() {
    var rig = new Rig(LcdModule.DEFAULT, Rig.FOUR_BIT, Reads.BUSY_POLL);
    assertThat(nanosForScreen(rig) / FLOOR_AT_270_KHZ).isBetween(1.0, 1.15);
    long polls = rig.bus.pulses(24) / 2 - 34;
    assertThat(polls).isBetween(34L, 55L);
  }

  @Test
  void fixedWaitsAreNearTheFloorOfTheSlowestChip() {
    Rig rig = Rig.of("16x2");
    rig.chip.setOscillatorHertz(190_000);
    assertThat(nanosForScreen(rig) / (FLOOR_AT_270_KHZ * 270 / 190)).isBetween(1.0, 1.10);
  }

  @Test
  void screenIsOneSequenceOfFourWritesForEachByte() {
    Rig rig = Rig.of("16x2");
    var bus = new CountingBus(rig.bus);
    CharacterLcd lcd = CharacterLcd.open(bus, rig.module, rig.wiring);
    Sequence first = bus.played.get(0);
    bus.played.clear();
    bus.writes = 0;
    lcd.show(SCREEN);
    assertThat(bus.played).singleElement().isSameAs(first);
    assertThat(bus.writes).isEqualTo(33 * 4 + 3);
  }

  @Test
  void onlyChangedCellsAreSent() {
    Rig rig = Rig.of("16x2");
    CharacterLcd lcd = rig.lcd();
    lcd.show("12:00:00");
    rig.bus.clearEdges();
    lcd.show("12:00:00");
    assertThat(rig.bus.edges()).isEmpty();
    lcd.show("12:00:01");
    assertThat(rig.bus.pulses(24)).isEqualTo(4);
  }

  @Test
  void waitsAreDeadlines() {
    Rig rig = Rig.of("16x2");
    Hd44780Controller lcd = rig.controller();
    rig.idle();
    assertThat(nanosOf(rig, lcd::clear)).isLessThan(3_000);
    rig.idle();
    assertThat(nanosOf(rig, lcd::clear)).isLessThan(3_000);
  }

  /** Counts until the chip has finished the last letter. */
  private static long nanosForScreen(Rig rig) {
    CharacterLcd lcd = rig.lcd();
    rig.idle();
    rig.bus.clearEdges();
    long start = rig.bus.clock().nanoTime();
    lcd.show(SCREEN);
    while (rig.chip.state(0).busy()) {
      rig.bus.clock().delay(100);
    }
    assertThat(rig.rows()).containsExactly(SCREEN);
    assertThat(rig.chip.violations()).isEmpty();
    return rig.bus.clock().nanoTime() - start;
  }

  private static long nanosOf(Rig rig, Runnable work) {
    long start = rig.bus.clock().nanoTime();
    work.run();
    return rig.bus.clock().nanoTime() - start;
  }

  private static final class CountingBus implements DisplayBus {
    private final DisplayBus bus;
    final List<Sequence> played = new ArrayList<>();
    int writes;

    CountingBus(DisplayBus bus) {
      this.bus = bus;
    }

    @Override
    public void play(Sequence sequence) {
      played.add(sequence);
      for (int step = 0; step < sequence.size(); step++) {
        writes += sequence.actionAt(step) == Sequence.Action.PAUSE ? 0 : 1;
      }
      bus.play(sequence);
    }

    @Override
    public Claim claim(LineRequest request, Runnable finish) {
      return bus.claim(request, finish);
    }

    @Override
    public BusClock clock() {
      return bus.clock();
    }

    @Override
    public void close() {
      bus.close();
    }
  }
}
