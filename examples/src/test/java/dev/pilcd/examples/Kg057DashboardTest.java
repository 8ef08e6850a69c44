package dev.pilcd.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pilcd.bus.mock.MockBus;
import dev.pilcd.kg057.Kg057Panel;
import dev.pilcd.kg057.Kg057Wiring;
import dev.pilcd.kg057.PanelFrame;
import dev.pilcd.kg057.ScanStatus;
import dev.pilcd.kg057.sim.SimulatedKg057;
import org.junit.jupiter.api.Test;

class Kg057DashboardTest {
  @Test
  void staysResidentAsTheReadingsChange() {
    try (var bus = new MockBus()) {
      var glass = SimulatedKg057.attach(bus.board(), Kg057Wiring.DEFAULT);
      try (var panel = Kg057Panel.open(bus, Kg057Wiring.DEFAULT)) {
        for (int update = 0; update < 320; update += 11) {
          PanelFrame frame = Kg057Dashboard.frameOf(Kg057Dashboard.Readings.at(update));

          panel.show(frame);

          assertThat(panel.status().mode()).isEqualTo(ScanStatus.Mode.RESIDENT);
          assertThat(glass.frame()).isEqualTo(frame);
        }
      }
      assertThat(glass.violations()).isEmpty();
    }
  }
}
