package dev.pilcd.examples;

import static dev.pilcd.testing.GlassAssertions.assertNoViolations;
import static dev.pilcd.testing.GlassAssertions.assertPicture;
import static dev.pilcd.testing.GlassAssertions.assertText;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pilcd.bus.mock.MockBus;
import dev.pilcd.fcd1621.Fcd1621Wiring;
import dev.pilcd.fcd1621.Glass;
import dev.pilcd.fcd1621.SegmentLcd;
import dev.pilcd.fcd1621.sim.SimulatedFcd1621;
import dev.pilcd.kg057.Kg057Panel;
import dev.pilcd.kg057.Kg057Wiring;
import dev.pilcd.kg057.sim.SimulatedKg057;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** A sample of comparing a glass with text art and with a saved picture. */
class GlassComparisonTest {
  private final MockBus bus = new MockBus();

  /** The application under test. */
  private static void showTank(Kg057Panel panel, int percent) {
    panel.draw(
        g -> {
          g.drawRect(110, 19, 101, 201);
          g.fillRect(113, 218 - 2 * percent, 96, 2 * percent);
        });
  }

  @AfterEach
  void close() {
    bus.close();
  }

  @Test
  void segmentsAsTextArt() {
    var chip = SimulatedFcd1621.attach(bus.board(), Glass.PDC_6X1, Fcd1621Wiring.DEFAULT);
    SegmentLcd.open(bus, Glass.PDC_6X1, Fcd1621Wiring.DEFAULT).showNumber(1013.25);

    assertText(
        """
             _       _   _   _
          | | |   |  _|  _| |_
          | |_|   |  _|.|_   _|
        """,
        chip.art());
    assertNoViolations(chip);
  }

  @Test
  void aPanelAsAPicture() {
    var chip = SimulatedKg057.attach(bus.board(), Kg057Wiring.DEFAULT);
    showTank(Kg057Panel.open(bus, Kg057Wiring.DEFAULT), 60);

    assertPicture(Path.of("src/test/screens/tank-60.png"), chip.frame().toImage());
    assertNoViolations(chip);
  }

  @Test
  void aDriverThatBreaksTheDatasheetFailsTheTest() {
    var chip = SimulatedKg057.attach(bus.board(), Kg057Wiring.DEFAULT);
    Kg057Panel.open(bus, Kg057Wiring.DEFAULT);
    bus.waves().stop();
    bus.clock().delay(2_000_000);

    AssertionError failure = assertThrows(AssertionError.class, () -> assertNoViolations(chip));
    assertTrue(failure.getMessage().contains("DISP high and no LOAD"));
    bus.clock().advance(Duration.ofMillis(1));
  }
}
