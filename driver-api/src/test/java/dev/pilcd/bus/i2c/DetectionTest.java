package dev.pilcd.bus.i2c;

import static dev.pilcd.bus.i2c.ExpanderSettings.DEFAULT;
import static dev.pilcd.bus.i2c.ExpanderType.MCP23008;
import static dev.pilcd.bus.i2c.ExpanderType.PCF8574;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pilcd.error.DisplayException;
import dev.pilcd.sim.Board;
import dev.pilcd.sim.i2c.SimulatedExpander;
import dev.pilcd.sim.i2c.SimulatedI2c;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DetectionTest {
  private final SimulatedI2c i2c = new SimulatedI2c(new Board());

  @ParameterizedTest
  @CsvSource({"PCF8574,0x20", "PCF8574,0x27", "PCF8574,0x38", "PCF8574,0x3F", "MCP23008,0x21"})
  void findsTheOnlyExpander(ExpanderType type, int address) {
    SimulatedExpander.attach(i2c, type, address);
    ExpanderBus bus = ExpanderBus.open(i2c);
    assertThat(bus.address()).isEqualTo(address);
    assertThat(bus.type()).isEqualTo(type);
  }

  @Test
  void saysThatNoneAnswers() {
    assertRefused(DEFAULT, "No backpack answers", "SDA and SCL");
    assertRefused(DEFAULT.withAddress(0x27), "Nothing answers at 0x27", "are silent");
  }

  @Test
  void listsWhoAnswersAndWritesToNone() {
    var first = SimulatedExpander.attach(i2c, MCP23008, 0x20);
    var second = SimulatedExpander.attach(i2c, PCF8574, 0x3F, 8);
    assertThat(I2cScan.of(i2c).answering()).containsExactly(0x20, 0x3F);
    assertRefused(DEFAULT, "Several", "0x20, 0x3F");
    assertRefused(DEFAULT.withAddress(0x27), "Nothing answers at 0x27", "from 0x20, 0x3F");
    assertRefused(DEFAULT.withAddress(0x20).withType(PCF8574), "reads as an MCP23008");
    assertThat(first.bytesWritten()).isZero();
    assertThat(ExpanderBus.open(i2c, DEFAULT.withType(MCP23008)).address()).isEqualTo(0x20);
    assertThat(second.bytesWritten()).isZero();
  }

  @Test
  void noticesThatThePromisedMcp23008IsNone() {
    SimulatedExpander.attach(i2c, PCF8574, 0x27);
    assertRefused(DEFAULT.withType(MCP23008), "is not an MCP23008");
  }

  @ParameterizedTest
  @CsvSource({"1,1", "1:0x27,1:0x27", "1:27,1:0x27", "' 13 : 0X3f ',13:0x3F", "0:39,0:0x39"})
  void readsLocations(String text, String meaning) {
    I2cLocation location = I2cLocation.parse(text);
    assertThat(location).hasToString(meaning);
    assertThat(location.settings().address()).isEqualTo(location.address());
  }

  @ParameterizedTest
  @CsvSource({
    "'',BUS[:ADDRESS]",
    "1:,BUS[:ADDRESS]",
    "-1,BUS[:ADDRESS]",
    "0x27,BUS[:ADDRESS]",
    "99999999999,BUS[:ADDRESS]",
    "1:63,'is decimal, write 0x3F'",
    "1:0x4E,'bit, write 0x27'",
    "1:0x50,0x20 to 0x27"
  })
  void refusesWrongLocations(String text, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> I2cLocation.parse(text))
        .withMessageContaining(message);
  }

  @Test
  void refusesWrongSettings() {
    assertThatIllegalArgumentException().isThrownBy(() -> DEFAULT.withHertz(100));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DEFAULT.withAddress(0x3F).withType(MCP23008));
  }

  private void assertRefused(ExpanderSettings settings, String... parts) {
    assertThatThrownBy(() -> ExpanderBus.open(i2c, settings))
        .isInstanceOf(DisplayException.class)
        .hasMessageContainingAll(parts);
  }
}
