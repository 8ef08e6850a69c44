package dev.pilcd.examples;

import static dev.pilcd.testing.GlassAssertions.assertNoViolations;
import static dev.pilcd.testing.GlassAssertions.assertText;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pilcd.bus.mock.MockBus;
import dev.pilcd.error.DisplayException;
import dev.pilcd.hd44780.CharacterLcd;
import dev.pilcd.hd44780.Hd44780Wiring;
import dev.pilcd.hd44780.LcdModule;
import dev.pilcd.hd44780.sim.SimulatedHd44780;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** A sample of testing your own application on the mock bus, with JUnit 5 alone. */
class ThermostatScreenTest {
  /** The application under test. It is handed its display, and so does not know the bus. */
  record ThermostatScreen(CharacterLcd lcd) {
    void update(double celsius, double target) {
      lcd.show(
          String.format(Locale.ROOT, "Room %.1f°C", celsius), celsius < target ? "Heating" : "Off");
    }
  }

  private final MockBus bus = new MockBus();
  private final SimulatedHd44780 glass =
      SimulatedHd44780.attach(bus.board(), LcdModule.DEFAULT, Hd44780Wiring.DEFAULT);
  private final ThermostatScreen screen =
      new ThermostatScreen(CharacterLcd.open(bus, LcdModule.DEFAULT, Hd44780Wiring.DEFAULT));

  @AfterEach
  void theDatasheetWasKept() {
    bus.close();
    assertNoViolations(glass);
  }

  @Test
  void aColdRoomIsHeated() {
    screen.update(18.5, 21);

    assertText(
        """
        Room 18.5°C
        Heating
        """,
        glass);
  }

  @Test
  void anUnchangedReadingMovesNoPin() {
    screen.update(21, 21);
    bus.clearEdges();

    screen.update(21.01, 21);

    assertEquals(List.of(), bus.edges());
  }

  @Test
  void theNextUpdateRepairsAFault() {
    bus.failOnce(5);
    assertThrows(DisplayException.class, () -> screen.update(18.5, 21));

    screen.update(22, 21);

    assertText("Room 22.0°C\nOff", glass);
  }
}
