package dev.pilcd.hd44780;

import static dev.pilcd.testing.GlassAssertions.assertText;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pilcd.bus.mock.MockBus;
import dev.pilcd.hd44780.sim.SimulatedHd44780;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RowsAndConsoleTest {
  private final MockBus bus = new MockBus();
  private final SimulatedHd44780 chip =
      SimulatedHd44780.attach(bus.board(), LcdModule.DEFAULT, Hd44780Wiring.DEFAULT);
  private final CharacterLcd lcd = CharacterLcd.open(bus, LcdModule.DEFAULT, Hd44780Wiring.DEFAULT);

  @ParameterizedTest
  @ValueSource(strings = {"a\n", "a\r\n"})
  void aRowThatKeptItsLineBreakLeavesTheNextItsPlace(String first) {
    lcd.show(first, "c");
    assertText("a\nc", chip);
  }

  @Test
  void aLayoutIsBuiltChoiceByChoice() {
    lcd.show(
        Layout.DEFAULT.withWrap(Layout.Wrap.WORD).withAlignment(Layout.Alignment.RIGHT),
        "Living room temperature");
    assertText("     Living room\n     temperature", chip);
  }

  @Test
  void anActiveLowBacklightIsLitByALowPin() {
    var other = new MockBus();
    var lit =
        CharacterLcd.open(
            other, LcdModule.DEFAULT, Hd44780Wiring.DEFAULT.withActiveLowBacklight(5));
    assertThat(other.read(1 << 5)).isZero();
    lit.setBacklight(false);
    assertThat(other.read(1 << 5)).isEqualTo(1 << 5);
  }

  @Test
  void clearedTextDoesNotComeBackInTheConsole() {
    LcdConsole console = lcd.console().append("secret\n");
    lcd.clear();
    console.append("new");
    assertText("new", chip);
  }
}
