package dev.pilcd.kg057.wave;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The length of a streamed row, in microseconds, for a host of a given speed. */
class StreamPacerTest {
  /** At 500 ns each they make a row of 100 us. */
  private static final int BLOCKS = 200;

  private final StreamPacer pacer = new StreamPacer(new DmaTiming(500, 1_000, 0, 0, 1, 0));
  private long rowBuildMicros;

  @ParameterizedTest
  @CsvSource({"100, 162", "250, 162", "250, 83", "364, 120", "440, 83"})
  void aQuickDmaIsHeldToTheDatasheetsFrameRate(int blockNanos, int blocks) {
    int delay =
        new StreamPacer(new DmaTiming(blockNanos, 1_000, 0, 0, 1, 0)).nextDelayMicros(blocks);
    assertThat(1e9 / 240 / (blocks * blockNanos + delay * 1_000)).isBetween(70.0, 80.0);
  }

  @Test
  void loadNeverPausesForAMillisecondHoweverSlowTheHost() {
    rowBuildMicros = 50_000;
    assertThat(rowAfter(20, true)).isEqualTo(900);
  }

  @Test
  void aLateFrameNowAndThenLeavesThePaceAlone() {
    for (int i = 0; i < 20; i++) {
      assertThat(rowAfter(2, true)).isEqualTo(100);
      assertThat(rowAfter(6, false)).isEqualTo(100);
    }
  }

  @Test
  void lastingLatenessSlowsItStepByStepToHalfAtMostAndItComesBack() {
    assertThat(rowAfter(3, true)).isEqualTo(105);
    assertThat(rowAfter(30, true)).isEqualTo(200);
    assertThat(rowAfter(80, false)).isEqualTo(100);
  }

  @Test
  void aSlowerHostIsFollowedInTwoFramesAndAQuickerOneOnlyForARealGain() {
    rowBuildMicros = 200;
    assertThat(rowAfter(2, false)).isEqualTo(230);
    rowBuildMicros = 195;
    assertThat(rowAfter(1, false)).isEqualTo(230);
    rowBuildMicros = 100;
    assertThat(rowAfter(1, false)).isEqualTo(115);
  }

  @Test
  void aHostThatKeepsUpNeedsNoDelayHoweverSmallTheGain() {
    rowBuildMicros = 90;
    assertThat(rowAfter(2, false)).isEqualTo(104);
    rowBuildMicros = 86;
    assertThat(rowAfter(1, false)).isEqualTo(100);
  }

  @Test
  void oneStallLeavesThePaceAlone() {
    rowBuildMicros = 10;
    rowAfter(2, false);
    pacer.worked(1_000_000_000, 0);
    assertThat(rowAfter(1, true)).isEqualTo(100);
    assertThat(rowAfter(1, false)).isEqualTo(100);
  }

  @Test
  void theFirstFrameIsPacedByTheCalibration() {
    var calibrated = new StreamPacer(new DmaTiming(500, 1_000, 0, 0, 1, 200_000));
    assertThat(calibrated.nextDelayMicros(BLOCKS)).isEqualTo(130);
  }

  private int rowAfter(int frames, boolean ranDry) {
    int delay = 0;
    for (int frame = 0; frame < frames; frame++) {
      pacer.worked(240 * rowBuildMicros * 1_000, 240);
      if (ranDry) {
        pacer.ranDry();
      }
      delay = pacer.nextDelayMicros(BLOCKS);
    }
    return 100 + delay;
  }
}
