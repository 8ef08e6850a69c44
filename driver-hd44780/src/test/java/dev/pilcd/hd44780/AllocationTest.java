package dev.pilcd.hd44780;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.pilcd.bus.AbstractBus;
import dev.pilcd.bus.LineRequest;
import dev.pilcd.bus.PinMap;
import dev.pilcd.bus.Sequence;
import dev.pilcd.sim.Board;
import java.lang.management.ManagementFactory;
import org.junit.jupiter.api.Test;

class AllocationTest {
  private static final String[] ROWS = {"Küche", "21.5°C, Łódź"};

  @Test
  void latinTextIsShownWithoutAllocating() {
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    try (var bus = new PinlessBus();
        var lcd = CharacterLcd.open(bus, LcdModule.DEFAULT, Hd44780Wiring.DEFAULT)) {
      long least = Long.MAX_VALUE;
      // The first round fills caches, and the JVM itself may allocate in any other.
      for (int round = 0; round < 50 && least > 0; round++) {
        int playsBefore = bus.plays;
        long before = threads.getCurrentThreadAllocatedBytes();
        lcd.show(ROWS);
        lcd.showRow(0, "12:34:56");
        lcd.print(1, 2, "48 %");
        lcd.print("!");
        least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        assertThat(bus.plays - playsBefore).isEqualTo(4);
      }
      assertThat(least).isZero();
    }
  }

  /** Unlike the mock bus, it records nothing. */
  private static final class PinlessBus extends AbstractBus {
    int plays;

    PinlessBus() {
      super(new Board().clock(), PinMap.HIGHEST_PIN + 1);
    }

    @Override
    protected void acquire(LineRequest request) {}

    @Override
    protected void perform(Sequence sequence) {
      plays++;
    }

    @Override
    protected void release(int lines) {}

    @Override
    protected void shutDown() {}
  }
}
