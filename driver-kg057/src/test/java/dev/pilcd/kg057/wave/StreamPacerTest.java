package dev.pilcd.kg057.wave;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The length of a streamed row, in microseconds, for a host of a given speed. */
class StreamPacerTest {
  /** At 500 ns each they make a row of 100 us. */
  private static final int BLOCKS = 200;

  private static final int ROWS_PER_PIECE = 15;
  private static final int PIECES = 16;

  private final StreamPacer pacer = new StreamPacer(new DmaTiming(500, 1_000, 0, 0, 1, 0));

  @ParameterizedTest
  @CsvSource({"100, 162", "250, 162", "250, 83", "364, 120", "440, 83"})
  void aQuickDmaIsHeldToTheDatasheetsFrameRate(int blockNanos, int blocks) {
    int delay =
        new StreamPacer(new DmaTiming(blockNanos, 1_000, 0, 0, 1, 0))
            .nextDelayMicros(blocks, false);
    assertThat(1e9 / 240 / (blocks * blockNanos + delay * 1_000)).isBetween(70.0, 80.0);
  }

  @Test
  void loadNeverPausesForAMillisecondHoweverSlowTheHost() {
    buildRowsIn(50_000);
    assertThat(rowAfter(20, true)).isEqualTo(900);
  }

  @Test
  void underrunsHalveThePaceAtMostAndItComesBack() {
    assertThat(rowAfter(1, false)).isEqualTo(100);
    assertThat(rowAfter(1, true)).isBetween(105, 115);
    assertThat(rowAfter(30, true)).isEqualTo(200);
    assertThat(rowAfter(60, false)).isEqualTo(200);
    assertThat(rowAfter(1_000, false)).isEqualTo(100);
  }

  @Test
  void aSlowerHostIsFollowedAtOnceAndAQuickerOneOnlyForARealGain() {
    buildRowsIn(200);
    assertThat(rowAfter(1, false)).isEqualTo(260);
    buildRowsIn(190);
    assertThat(rowAfter(1, false)).isEqualTo(260);
    buildRowsIn(100);
    assertThat(rowAfter(1, false)).isEqualTo(130);
  }

  @Test
  void aHostThatKeepsUpNeedsNoDelayHoweverSmallTheGain() {
    buildRowsIn(80);
    assertThat(rowAfter(1, false)).isEqualTo(104);
    buildRowsIn(10);
    assertThat(rowAfter(1, false)).isEqualTo(100);
  }

  @Test
  void oneStallAtAnyPieceLeavesThePaceAlone() {
    for (int piece = 0; piece < PIECES; piece++) {
      buildRowsIn(10);
      pacer.built(piece, 1_000_000_000);
      assertThat(rowAfter(1, false)).isEqualTo(100);
    }
  }

  @Test
  void theFirstFrameIsPacedByTheCalibration() {
    var calibrated = new StreamPacer(new DmaTiming(500, 1_000, 0, 0, 1, ROWS_PER_PIECE * 200_000));
    assertThat(calibrated.nextDelayMicros(BLOCKS, false)).isEqualTo(160);
  }

  private void buildRowsIn(long micros) {
    for (int piece = 0; piece < PIECES; piece++) {
      pacer.built(piece, ROWS_PER_PIECE * micros * 1_000);
    }
  }

  private int rowAfter(int frames, boolean ranDry) {
    int delay = 0;
    for (int frame = 0; frame < frames; frame++) {
      delay = pacer.nextDelayMicros(BLOCKS, ranDry);
    }
    return 100 + delay;
  }
}
