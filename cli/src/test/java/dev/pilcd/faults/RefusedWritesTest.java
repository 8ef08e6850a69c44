package dev.pilcd.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pilcd.error.DisplayException;
import dev.pilcd.kg057.Kg057Panel;
import dev.pilcd.kg057.Kg057Wiring;
import dev.pilcd.kg057.sim.SimulatedKg057;
import dev.pilcd.sim.Board;
import dev.pilcd.wave.WaveBus;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(QuietLog.class)
class RefusedWritesTest {
  /** Terminating pigpio would stop DMA, with DISP still high. */
  @Test
  void inProcessPigpioThatRefusesEverythingAtCloseIsLeftScanning() {
    var board = new Board();
    var route = new PigpioRoute(board);
    var glass = SimulatedKg057.attach(board, Kg057Wiring.DEFAULT);
    var bus = (WaveBus) route.connect();
    Kg057Panel.open(bus, Kg057Wiring.DEFAULT);

    route.fail(Fault.FOR_GOOD, 1);
    assertThatThrownBy(bus::close).isInstanceOf(DisplayException.class);
    board.clock().advance(Duration.ofMillis(50));

    assertThat(glass.isDisplayOn()).isTrue();
    assertThat(glass.longestUnscanned()).isLessThan(Duration.ofMillis(1));
    route.repair();
    try (var next = (WaveBus) route.connect()) {
      Kg057Panel.open(next, Kg057Wiring.DEFAULT);
    }
    assertThat(glass.isDisplayOn()).isFalse();
    assertThat(glass.violations()).isEmpty();
    route.assertNothingHeld();
  }
}
