package dev.pilcd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pilcd.bus.mock.MockBus;
import dev.pilcd.cli.FaultMatrix.Fault;
import dev.pilcd.cli.FaultMatrix.Verdict;
import dev.pilcd.kg057.Kg057Panel;
import dev.pilcd.kg057.Kg057SelfTest;
import dev.pilcd.kg057.Kg057Wiring;
import dev.pilcd.kg057.sim.SimulatedKg057;
import dev.pilcd.selftest.SelfTestReport;
import dev.pilcd.sim.WireFault;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class Kg057FaultsTest {
  private static final Kg057Wiring WIRING = Kg057Wiring.DEFAULT;

  @Test
  void stuckAndShortedLinesAreFoundWithTheDisplayOff() {
    for (Fault fault : FaultMatrix.of(WIRING.pins().asMap().keySet())) {
      try (var bus = new MockBus()) {
        var panel = SimulatedKg057.attach(bus.board(), WIRING);
        bus.board().inject(WireFault.parse(fault.toString(), WIRING.pins()));
        SelfTestReport report = Kg057SelfTest.run(bus, WIRING);
        if (fault.kind().equals("short") && fault.signals().contains("disp")) {
          // DISP is never raised, so it looks like any other output that holds a line low.
          String other = fault.signals().get(1 - fault.signals().indexOf("disp"));
          assertThat(report.findings())
              .singleElement()
              .asString()
              .startsWith(other)
              .contains("stuck low", "another output");
        } else {
          boolean shows = fault.isStuckOrShort() && !fault.toString().equals("low:disp");
          assertThat(FaultMatrix.judge(fault, report))
              .as("%s", fault)
              .isEqualTo(shows ? Verdict.NAMED : Verdict.UNDETECTED);
        }
        assertThat(panel.longestUnscanned()).isLessThan(Duration.ofMillis(1));
      }
    }
  }

  @Test
  void aRunningScanIsLeftAlone() {
    try (var bus = new MockBus();
        var panel = Kg057Panel.open(bus, WIRING)) {
      assertThat(Kg057SelfTest.run(bus, WIRING).unchecked().get(0)).contains("still running");
      assertThat(panel.status().frameRate()).isPositive();
    }
  }
}
