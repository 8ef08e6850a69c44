package dev.pilcd.bus.pigpiod;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pilcd.bus.LineRequest;
import dev.pilcd.bus.PinMap;
import dev.pilcd.error.DisplayException;
import dev.pilcd.sim.Board;
import dev.pilcd.sim.pigpiod.SimulatedPigpiod;
import dev.pilcd.wave.pigpio.PigpioCommand;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class DpiPinsTest {
  private static final int ALT2 = 6;

  @Test
  void refusesToTakeAPinAwayFromDpi() {
    try (var daemon = SimulatedPigpiod.start(new Board());
        var bus = PigpiodBus.open(daemon.host(), daemon.port())) {
      var address = new PigpiodAddress(daemon.host(), daemon.port());
      var overlay = new PigpiodConnection(address, Duration.ofSeconds(30));
      overlay.call(PigpioCommand.SET_MODE, 21, ALT2);
      overlay.socket().close();
      var request = new LineRequest("KG057", PinMap.parse("disp=27,cp=21"), 0, 0);

      assertThatThrownBy(() -> bus.claim(request, () -> {}))
          .isInstanceOf(DisplayException.class)
          .hasMessageContaining("Pin 21 belongs to the Pi's DPI output");
      assertThat(daemon.board().hostOutputs()).isZero();
    }
  }
}
