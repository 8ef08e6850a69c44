package dev.pilcd.bus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PinMapTest {
  @ParameterizedTest
  @ValueSource(strings = {"rs=25,e=0", " RS = 25 , E=00, ", "rs=GPIO25,e=bcm 0"})
  void readsPinsAsPeopleTypeThem(String text) {
    PinMap pins = PinMap.parse(text);
    assertThat(pins).hasToString("rs=25,e=0");
    assertThat(pins.lines()).isEqualTo(0x2000001);
    assertThat(pins.line("rw")).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "rs=28 | Pin 28 for rs is out of range",
        "rs=-1 | Pin -1 for rs is out of range",
        "rs=4,e=4 | Pin 4 is used for both rs and e",
        "rs=4,RS=5 | rs is given twice",
        "rs | is not a signal and its BCM number",
        "rs=99999999999 | is not a signal and its BCM number",
        "4=4 | is not a signal name",
        "r\u001b[2Js=4 | r<U+001B>[2Js=4"
      })
  void namesWhatIsWrong(String text, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PinMap.parse(text))
        .withMessageContaining(message);
  }

  @Test
  void refusesAnEndlessList() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PinMap.parse(",".repeat(1_001)))
        .withMessageContaining("1000 characters");
  }

  @Test
  void namesMissingSignalsAndTheChoices() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PinMap.parse("a=1").require("chip", List.of("a", "b"), List.of("c")))
        .withMessage("No pin is given for b. The chip takes a, b, and optionally c.");
  }
}
