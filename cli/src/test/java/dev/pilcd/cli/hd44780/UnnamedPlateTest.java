package dev.pilcd.cli.hd44780;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pilcd.bus.i2c.ExpanderBus;
import dev.pilcd.bus.i2c.ExpanderType;
import dev.pilcd.hd44780.Backpack;
import dev.pilcd.hd44780.Hd44780Config;
import dev.pilcd.sim.Board;
import dev.pilcd.sim.i2c.SimulatedExpander;
import dev.pilcd.sim.i2c.SimulatedI2c;
import java.util.Map;
import org.junit.jupiter.api.Test;

class UnnamedPlateTest {
  @Test
  void itIsNotWrittenToAndTheOptionIsNamed() {
    var i2c = new SimulatedI2c(new Board());
    var plate = SimulatedExpander.attach(i2c, ExpanderType.MCP23017, 0x20);
    Backpack assumed = Hd44780Config.of(Map.of("bus", "i2c:1")).backpack().orElseThrow();

    assertThatThrownBy(
            () -> Hd44780Command.namingPlateOption(() -> ExpanderBus.open(i2c, assumed.settings())))
        .hasMessageContaining("--backpack adafruit-rgb");
    assertThat(plate.bytesWritten()).isZero();
  }
}
