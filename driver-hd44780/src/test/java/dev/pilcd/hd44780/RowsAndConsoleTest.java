package dev.pilcd.hd44780;

import static dev.pilcd.testing.GlassAssertions.assertText;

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
  void clearedTextDoesNotComeBackInTheConsole() {
    LcdConsole console = lcd.console().append("secret\n");
    lcd.clear();
    console.append("new");
    assertText("new", chip);
  }
}
