package dev.pilcd.kg057;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.pilcd.kg057.WaveRig.Link;
import dev.pilcd.sim.pigpiod.SimulatedPigpiodSettings;
import dev.pilcd.sim.pigpiod.SimulatedPigpiodSettings.Delays;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The frame rate is what DMA really gives, however delays run and however busy the host was. */
class WaveTimingTest {
  private static final SimulatedPigpiodSettings BUSY =
      WaveRig.PI_3
          .withCommandTime(Duration.ofMillis(2))
          .withChainTimePerEntry(Duration.ofNanos(8_000));

  @ParameterizedTest
  @EnumSource
  void aQuickDmaIsHeldUnder80HzAndTheRateIsReportedTruly(Delays delays) {
    try (var rig =
        new WaveRig(
            Link.MOCK, WaveRig.PI_3.withBlockTime(Duration.ofNanos(250)).withDelays(delays))) {
      Kg057Panel panel = rig.open();
      for (PanelFrame picture : List.of(Pictures.HEAVY, Pictures.noise(1))) {
        panel.show(picture);

        assertThat(rig.glass.frameRate()).isBetween(70.0, 80.0);
        assertThat(panel.status().frameRate())
            .isCloseTo(rig.glass.frameRate(), withinPercentage(1.5));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aSlowStreamKeepsUpAndItsRateIsReportedTruly(Delays delays) {
    var slow = WaveRig.PI_3.withCreateTimePerPulse(Duration.ofNanos(500)).withDelays(delays);
    try (var rig = new WaveRig(Link.MOCK, slow)) {
      Kg057Panel panel = rig.open();
      panel.show(Pictures.noise(1));

      assertThat(panel.status().underruns()).isZero();
      assertThat(panel.status().frameRate()).isCloseTo(rig.glass.frameRate(), withinPercentage(2));
    }
  }

  @ParameterizedTest
  @CsvSource({"false, 57", "true, 70"})
  void aPanelOpenedOnABusyHostIsAtItsFullRateSoonAfterTheHostIsIdle(boolean fast, double rate) {
    PanelFrame noise = Pictures.noise(2, 0.05);
    PanelFrame halves = PanelFrame.of((x, y) -> noise.isWhite(x, x < 160 ? y % 15 : y % 16));
    try (var rig = new WaveRig(Link.MOCK, BUSY)) {
      Kg057Panel panel = rig.open(Kg057Settings.DEFAULT.withFastClock(fast));
      DispProbe probe = rig.board.attach(new DispProbe(rig.board));
      panel.show(halves);
      rig.runFor(6_000);
      assertThat(panel.status().mode()).isEqualTo(ScanStatus.Mode.STREAMED);
      assertThat(rig.glass.frameRate()).isLessThan(35);

      // So slow a host has underruns until the stream has found its pace.
      assertThat(rig.glass.violations()).allMatch(each -> each.symbol().equals("rows"));
      rig.glass.clearViolations();

      rig.setTiming(WaveRig.PI_3);
      rig.runFor(5_000);

      assertThat(panel.status().mode()).isEqualTo(ScanStatus.Mode.RESIDENT);
      assertThat(rig.glass.frame()).isEqualTo(halves);
      assertThat(rig.glass.frameRate()).isGreaterThan(rate);
      assertThat(panel.status().frameRate()).isCloseTo(rig.glass.frameRate(), withinPercentage(1));
      assertThat(probe.dispFell).isZero();
    }
  }

  @Test
  void aPanelThatWasTimedWellIsNotBlankedToTimeItAgain() {
    try (var rig = new WaveRig(Link.MOCK)) {
      rig.open().show(Pictures.HEAVY);
      long longFrames = rig.glass.longFrames();
      rig.runFor(4_500);

      assertThat(rig.glass.longFrames()).isEqualTo(longFrames);
    }
  }
}
