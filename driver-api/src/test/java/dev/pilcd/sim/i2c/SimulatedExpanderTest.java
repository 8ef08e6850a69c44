package dev.pilcd.sim.i2c;

import static dev.pilcd.bus.i2c.ExpanderType.MCP23008;
import static dev.pilcd.bus.i2c.ExpanderType.PCF8574;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.pilcd.bus.i2c.I2cAdapter.Outcome;
import dev.pilcd.sim.Board;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;

class SimulatedExpanderTest {
  private final Board board = new Board();
  private final SimulatedI2c i2c = new SimulatedI2c(board);

  @Test
  void pcf8574DrivesOnlyItsLows() {
    SimulatedExpander.attach(i2c, PCF8574, 0x27);
    SimulatedExpander.attach(i2c, PCF8574, 0x38, 24);
    assertThat(board.levels()).isEqualTo(0xFF0000FF);
    write(0x27, "a5");
    write(0x38, "f0");
    assertThat(board.levels()).isEqualTo(0xF00000A5);
    assertThat(board.hostOutputs()).isEqualTo(0x0F00005A);
    assertThat(read(0x38, 2)).isEqualTo("f0f0");
  }

  @Test
  void mcp23008GoesRoundItsRegistersUntilToldToStay() {
    var expander = SimulatedExpander.attach(i2c, MCP23008, 0x20);
    assertThat(read(0x20, 12)).isEqualTo("ff00000000000000000000ff");
    write(0x20, "0a55f0");
    assertThat(board.levels()).isEqualTo(0x05);
    write(0x20, "0520");
    write(0x20, "09010203");
    assertThat(read(0x20, 2)).isEqualTo("0303");
    assertThat(expander.portBytes()).isEqualTo(4);
    assertThat(expander.bytesWritten()).isEqualTo(9);
    assertThat(expander.transfers()).isEqualTo(5);
  }

  @Test
  void nackEndsItsTransferAfterTheEarlierBytes() {
    SimulatedExpander.attach(i2c, PCF8574, 0x27);
    i2c.setHertz(400_000);
    i2c.nackOnce(3);
    assertThat(write(0x27, "010203")).isEqualTo(Outcome.NO_ANSWER);
    assertThat(board.levels()).isEqualTo(1);
    assertThat(board.clock().nanoTime()).isEqualTo(28 * 2_500);
    assertThat(write(0x26, "04")).isEqualTo(Outcome.NO_ANSWER);
    assertThat(write(0x27, "04")).isEqualTo(Outcome.DONE);
    assertThat(i2c.transfers()).isEqualTo(3);
  }

  @Test
  void refusesImpossibleDevices() {
    SimulatedExpander.attach(i2c, PCF8574, 0x27);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SimulatedExpander.attach(i2c, MCP23008, 0x38, 8));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SimulatedExpander.attach(i2c, PCF8574, 0x27, 8));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SimulatedExpander.attach(i2c, PCF8574, 0x26, 7));
  }

  private Outcome write(int address, String hex) {
    byte[] bytes = HexFormat.of().parseHex(hex);
    return i2c.write(address, bytes, bytes.length);
  }

  private String read(int address, int count) {
    var bytes = new byte[count];
    i2c.read(address, bytes, count);
    return HexFormat.of().formatHex(bytes);
  }
}
