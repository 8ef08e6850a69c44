package dev.pilcd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.pilcd.bus.mock.MockBus;
import dev.pilcd.cli.FaultMatrix.Fault;
import dev.pilcd.cli.FaultMatrix.Verdict;
import dev.pilcd.fcd1621.Fcd1621SelfTest;
import dev.pilcd.fcd1621.Fcd1621Settings;
import dev.pilcd.fcd1621.Fcd1621Wiring;
import dev.pilcd.fcd1621.Glass;
import dev.pilcd.fcd1621.sim.SimulatedFcd1621;
import dev.pilcd.selftest.SelfTestReport;
import dev.pilcd.sim.WireFault;
import java.util.ArrayList;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class Fcd1621FaultsTest {
  @ParameterizedTest
  @ValueSource(strings = {"", ",rd=9", ",irq=4", ",rd=9,irq=4"})
  void aHealthyChipPassesAndNoFaultIsMisnamed(String extra) throws InterruptedException {
    var wiring = Fcd1621Wiring.parse(Fcd1621Wiring.DEFAULT + extra);
    try (var bus = new MockBus()) {
      var chip = SimulatedFcd1621.attach(bus.board(), Glass.PDC_6X1, wiring);
      SelfTestReport report = test(bus, wiring);
      assertThat(report.findings()).isEmpty();
      assertThat(chip.violations()).isEmpty();
      if (wiring.irq().isPresent()) {
        assertThat(report.oscillatorHertz().orElseThrow()).isCloseTo(256_000, withinPercentage(1));
      }
    }
    var surprises = new ArrayList<String>();
    for (Fault fault : FaultMatrix.of(wiring.pins().asMap().keySet())) {
      try (var bus = new MockBus()) {
        SimulatedFcd1621.attach(bus.board(), Glass.PDC_6X1, wiring);
        bus.board().inject(WireFault.parse(fault.toString(), wiring.pins()));
        SelfTestReport report = test(bus, wiring);
        if (FaultMatrix.judge(fault, report) != expected(fault, wiring)) {
          surprises.add(fault + " " + report.findings());
        }
      }
    }
    assertThat(surprises).isEmpty();
  }

  /** The table in docs/internals/diagnosis.md. */
  private static Verdict expected(Fault fault, Fcd1621Wiring wiring) {
    if (fault.toString().equals("open:rd") && wiring.irq().isPresent()) {
      return Verdict.NAMED;
    }
    if (fault.isStuckOrShort() && !fault.toString().equals("high:irq")) {
      return Verdict.NAMED;
    }
    return wiring.equals(Fcd1621Wiring.DEFAULT) ? Verdict.UNDETECTED : Verdict.SUSPECTED;
  }

  private static SelfTestReport test(MockBus bus, Fcd1621Wiring wiring)
      throws InterruptedException {
    return Fcd1621SelfTest.run(bus, Glass.PDC_6X1, wiring, Fcd1621Settings.DEFAULT);
  }
}
