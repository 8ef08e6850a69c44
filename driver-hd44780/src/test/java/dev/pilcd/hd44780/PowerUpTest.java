package dev.pilcd.hd44780;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.pilcd.bus.mock.MockBus;
import dev.pilcd.hd44780.sim.SimulatedHd44780;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Time that a module has had its supply counts toward the wait for its power-up. */
class PowerUpTest {
  private static final Hd44780Wiring WIRING = Hd44780Wiring.DEFAULT;
  private static final Hd44780Settings WARM =
      Hd44780Settings.DEFAULT.withPoweredFor(Duration.ofDays(1));

  @ParameterizedTest
  @CsvSource({"generic, 20, 20", "generic, 1000, 47", "ws0010, 200, 200", "ws0010, 1000, 491"})
  void openingWaitsOnlyForTheRest(String name, long poweredMillis, long savedMillis) {
    LcdModule module = LcdModule.named(name);

    Duration saved =
        timeToShow(module, Duration.ZERO)
            .minus(timeToShow(module, Duration.ofMillis(poweredMillis)));

    assertThat(saved).isEqualTo(Duration.ofMillis(savedMillis));
  }

  private static Duration timeToShow(LcdModule module, Duration powered) {
    try (var bus = new MockBus()) {
      var chip = SimulatedHd44780.attach(bus.board(), module, WIRING);
      bus.clock().delay(powered.toNanos());
      long start = bus.clock().nanoTime();
      CharacterLcd.open(bus, module, WIRING, WARM.withPoweredFor(powered)).show("Hello");
      assertThat(chip.text().strip()).isEqualTo("Hello");
      assertThat(chip.violations()).isEmpty();
      return Duration.ofNanos(bus.clock().nanoTime() - start);
    }
  }

  @Test
  void anEarlierClearIsAwaitedAndALaterPowerCutGetsTheWholeWait() {
    try (var bus = new MockBus()) {
      var chip = SimulatedHd44780.attach(bus.board(), LcdModule.DEFAULT, WIRING);
      chip.setOscillatorHertz(190_000);
      try (var earlier = Hd44780Controller.open(bus, LcdModule.DEFAULT, WIRING)) {
        earlier.clear();
      }

      var controller = Hd44780Controller.open(bus, LcdModule.DEFAULT, WIRING, WARM);
      chip.injectBrownOut();
      controller.reset();

      assertThat(chip.violations()).isEmpty();
    }
  }

  @Test
  void aNegativeTimeIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> WARM.withPoweredFor(Duration.ofNanos(-1)));
  }
}
