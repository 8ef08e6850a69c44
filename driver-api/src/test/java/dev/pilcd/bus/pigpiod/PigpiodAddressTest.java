package dev.pilcd.bus.pigpiod;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PigpiodAddressTest {
  @ParameterizedTest
  @CsvSource({
    "pi.local, pi.local, 8888",
    "' Pi4 : 7777 ', Pi4, 7777",
    "192.0.2.1:65535, 192.0.2.1, 65535",
    "[::1], ::1, 8888",
    "[fe80::1%eth0]:1, fe80::1%eth0, 1"
  })
  void parses(String text, String host, int port) {
    PigpiodAddress address = PigpiodAddress.parse(text);
    assertThat(address).isEqualTo(new PigpiodAddress(host, port));
    assertThat(PigpiodAddress.parse(address.toString())).isEqualTo(address);
  }

  @ParameterizedTest
  @CsvSource({
    "'', not a host",
    ":8888, not a host",
    "my pi, not a host",
    "pi:, not a port",
    "pi:0, not a port",
    "pi:65536, not a port",
    "pi:99999999999, not a port",
    "pi:http, not a port",
    "::1, brackets",
    "[::1, brackets",
    "[::1]8888, brackets"
  })
  void namesWhatIsWrong(String text, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PigpiodAddress.parse(text))
        .withMessageContaining(message);
  }

  @Test
  void keepsMessagesShortAndPlain() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PigpiodAddress.parse("\033[2J" + "x".repeat(10_000)))
        .satisfies(e -> assertThat(e.getMessage()).doesNotContain("\033").hasSizeLessThan(300));
  }

  @Test
  void theEnvironmentOverridesEachDefault() {
    assertThat(PigpiodAddress.from(Map.of())).hasToString("localhost:8888");
    assertThat(PigpiodAddress.from(Map.of("PIGPIO_ADDR", " ", "PIGPIO_PORT", "7")))
        .hasToString("localhost:7");
    assertThat(PigpiodAddress.from(Map.of("PIGPIO_ADDR", "::1"))).hasToString("[::1]:8888");
    assertThat(PigpiodAddress.from(Map.of("PIGPIO_ADDR", "[::1]"))).hasToString("[::1]:8888");
  }

  @ParameterizedTest
  @ValueSource(strings = {"PIGPIO_ADDR", "PIGPIO_PORT"})
  void aWrongVariableIsNamed(String variable) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PigpiodAddress.from(Map.of(variable, "pi:80")))
        .withMessageStartingWith(variable);
  }

  @Test
  void localhostIsBothLoopbackAddresses() {
    assertThat(PigpiodDialer.resolve("LocalHost"))
        .extracting(host -> host.getHostAddress())
        .containsExactly("127.0.0.1", "0:0:0:0:0:0:0:1");
  }

  @Test
  void aTimeOutMustBePositive() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PigpiodSettings.DEFAULT.withTimeout(Duration.ZERO));
  }
}
