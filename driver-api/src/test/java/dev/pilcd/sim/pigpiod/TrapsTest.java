package dev.pilcd.sim.pigpiod;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pilcd.sim.pigpiod.SimulatedPigpiodSettings.Delays;
import java.io.IOException;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The ways in which pigpio's waves surprise a client. */
class TrapsTest extends DaemonFixture {
  @Test
  void secondAddMergesByTime() {
    wire.add(A, 0, 10, 0, A, 30);
    assertThat(wire.add(0, 0, 4, B, 0, 10, 0, B, 1)).isEqualTo(4);
    assertThat(wire.call(Op.WVSM)).isEqualTo(40);
    wire.call(Op.WVTX, wire.call(Op.WVCRE));
    runMicros(61);
    assertThat(edges()).containsExactly("A+20000", "B+24440", "A-30880", "B-35320");
    assertThat(wire.call(Op.WVBSY)).isOne();
    runMicros(1);
    assertThat(wire.call(Op.WVBSY)).isZero();
  }

  @Test
  void secondAddOrsPulsesWithNoDelayTogether() {
    wire.add(A, 0, 0, 0, A, 0);
    assertThat(wire.add(B, 0, 0, 0, B, 0)).isEqualTo(2);
    wire.call(Op.WVTX, wire.call(Op.WVCRE));
    runMicros(30);
    assertThat(edges()).containsExactly("A+20000", "B+20000", "A-20440", "B-20440");
  }

  @ParameterizedTest
  @CsvSource({"77, false", "78, true", "79, false", "157, true"})
  void aPulseWithItsMasksOnTwoPagesLosesItsClear(int wordsBefore, boolean lost) {
    wire.wave(times(wordsBefore - 1, B, 0, 0));
    wire.call(Op.WVTX, wire.wave(B, 0, 0, A, B, 0));
    runMicros(30);

    assertThat(board.levels()).isEqualTo(lost ? A | B : A);
    assertThat(daemon.misuses()).hasSize(lost ? 1 : 0);
  }

  @ParameterizedTest
  @CsvSource({"EXACT, 30440", "SHORT, 14440", "DOUBLED, 60440"})
  void aDelayAfterUndelayedPulsesMayRunShortOrLong(Delays delays, long highNanos) {
    daemon.setTiming(VIRTUAL.withDelays(delays));
    wire.call(Op.WVTX, wire.wave(join(times(50, 0, B, 0), new int[] {A, 0, 30, 0, A, 0})));
    runMicros(200);

    assertThat(probe.edges().get(1).time().minus(probe.edges().get(0).time())).hasNanos(highNanos);
  }

  @Test
  void hardwarePwmStopsAWave() {
    wire.call(Op.WVTXR, blip(A));

    assertThat(wire.call(Op.HP, 17, 1_000)).isEqualTo(-95);
    assertThat(wire.call(Op.WVBSY)).isOne();
    assertThat(wire.call(Op.HP, 18, 1_000)).isZero();
    assertThat(wire.call(Op.WVBSY)).isZero();
  }

  @Test
  void failedCreateLeavesItsPulsesStaged() {
    assertThat(wire.padded(0, A, 0, 0)).isEqualTo(-67);
    wire.call(Op.WVTX, wire.wave(B, 0, 0));
    runMicros(30);
    assertThat(edges()).containsExactly("A+20000", "B+20000");
    assertThat(wire.call(Op.WVCRE)).isEqualTo(-69);
  }

  @Test
  void clearDoesNotStopDmaAndTheNextWaveOverwritesWhatPlays() {
    wire.call(Op.WVTXR, blip(A));
    wire.call(Op.WVCLR);
    runMicros(100);
    assertThat(rises(A)).isEqualTo(8);
    assertThat(wire.call(Op.WVTAT)).as("the table's stale entry").isZero();
    wire.wave(0, A, 1, B, 0, 1);
    runMicros(100);
    assertThat(rises(B)).as("a wave that nobody sent").isOne();
    assertThat(daemon.misuses())
        .containsExactly(
            "At 0 ns: all waves were cleared while DMA was playing them.",
            "At 100 us: wave 0 overwrote memory that DMA was in or linked to.");
  }

  @Test
  void holeServesOnlyAWaveOfTheSameSize() {
    int hole = blip(A);
    blip(A);
    wire.call(Op.WVDEL, hole);
    assertThat(wire.wave(A, 0, 0)).as("smaller").isEqualTo(2);
    assertThat(wire.wave(A, B, 10, 0, A, 0)).as("as many blocks, more words").isEqualTo(3);
    assertThat(blip(B)).isEqualTo(hole);
  }

  @Test
  void deletingTheTopWaveFreesTheHolesBelowIt() {
    for (int slot = 0; slot < 4; slot++) {
      wire.padded(25, A, 0, 0);
    }
    wire.call(Op.WVDEL, 1);
    wire.call(Op.WVDEL, 2);
    assertThat(wire.padded(50, A, 0, 0)).isEqualTo(-67);
    wire.call(Op.WVDEL, 3);
    assertThat(wire.call(Op.WVCAP, 75)).isOne();
  }

  @Test
  void paddedWaveWithNoSpareBlockLosesItsLastPulse() {
    // One percent is 238 blocks, and the start block is one of them.
    int full = wire.padded(1, join(times(236, 0, 0, 1), times(1, A, 0, 0)));
    assertThat(daemon.misuses()).singleElement().asString().contains("no spare block");
    int spare = wire.padded(1, join(times(235, 0, 0, 1), times(1, B, 0, 0)));
    wire.chain(full, spare);
    runMicros(1_000);
    assertThat(board.levels()).isEqualTo(B);
    assertThat(daemon.misuses()).hasSize(1);
  }

  @Test
  void paddedWaveMayUseAllItsWords() {
    wire.call(Op.WVTX, wire.padded(1, join(times(79, A, 0, 0, 0, A, 0), times(1, B, 0, 0))));
    runMicros(100);
    assertThat(rises(A)).isEqualTo(79);
    assertThat(board.levels()).isEqualTo(B);
  }

  @Test
  void paddingTakesSeparateSharesOfBlocksAndWords() {
    wire.add(A, 0, 0);
    assertThat(wire.call(Op.WVCAP, 101)).isEqualTo(-81);
    assertThat(wire.call(Op.WVCAP, 1, 1, new byte[3])).isEqualTo(-66);
    assertThat(wire.call(Op.WVCAP, 1, 50, Wire.words(40))).isZero();
    wire.add(A, 0, 0);
    assertThat(wire.call(Op.WVCAP, 1, 11)).isEqualTo(-68);
    assertThat(wire.call(Op.WVCAP, 90, 10)).isOne();
  }

  @Test
  void syncSendOfTheWaveSentLastLinksItToItself() {
    int wave = blip(A);
    wire.call(Op.WVTX, wave);
    wire.call(Op.WVTXM, wave, ONE_SHOT_SYNC);
    runMicros(1_000);
    assertThat(rises(A)).isEqualTo(91);
    assertThat(wire.call(Op.WVBSY)).isOne();
  }

  @Test
  void syncSendPatchesAWaveBuiltWhereTheLastOneEnded() {
    wire.call(Op.WVTX, wire.wave(B, B, 0));
    runMicros(100);
    wire.call(Op.WVDEL, 0);
    wire.call(Op.WVTXM, blip(A), ONE_SHOT_SYNC);
    runMicros(1_000);
    assertThat(board.levels()).as("stuck in the first block").isEqualTo(A);
    assertThat(daemon.misuses()).singleElement().asString().contains("broke a link in wave 0");
  }

  @Test
  void sendWithoutSyncCutsOffAndStarts20MicrosLater() {
    wire.call(Op.WVTXR, blip(A));
    runMicros(25);
    wire.call(Op.WVTX, blip(B));
    runMicros(100);
    assertThat(edges()).containsExactly("A+20000", "B+45000", "B-55440");
  }

  @Test
  void chainCutsOffAndStarts20MicrosLater() {
    wire.call(Op.WVTXR, blip(A));
    runMicros(25);
    wire.chain(blip(B));
    runMicros(100);
    assertThat(edges()).containsExactly("A+20000", "B+45440", "B-55880");
  }

  @ParameterizedTest
  @EnumSource(names = {"WVHLT", "WVCLR"})
  void syncSendHasNothingToWaitForAfter(Op forget) {
    wire.call(Op.WVTXR, blip(A));
    runMicros(25);
    wire.call(forget);
    wire.call(Op.WVTXM, blip(B), ONE_SHOT_SYNC);
    runMicros(100);
    assertThat(edges()).containsExactly("A+20000", "B+45000", "B-55440");
  }

  @Test
  void wvtatTellsIdleFromDeleted() {
    assertThat(wire.call(Op.WVTAT)).isEqualTo(9999);
    wire.call(Op.WVTXR, blip(A));
    wire.call(Op.WVDEL, 0);
    assertThat(wire.call(Op.WVTAT)).isEqualTo(9998);
    assertThat(daemon.misuses()).singleElement().asString().contains("wave 0 was deleted");
  }

  @Test
  void wvtatInAChainAlsoNamesNoWaveAndOneThatWasNeverMade() {
    wire.chain(255, 0, wire.wave(A, A, 0), 255, 1, 200, 0);
    var answers = new TreeSet<Integer>();
    for (int i = 0; i < 100; i++) {
      runMicros(1);
      answers.add(wire.call(Op.WVTAT));
    }
    assertThat(answers).containsExactly(0, 1, 9998);
  }

  @Test
  void waveMayBeDeletedOnceDmaHasLeftItButNotWhileItIsQueued() {
    int left = blip(A);
    int playing = blip(B);
    int queued = blip(A);
    wire.call(Op.WVTXR, left);
    wire.call(Op.WVTXM, playing, REPEAT_SYNC);
    runMicros(35);
    wire.call(Op.WVTXM, queued, REPEAT_SYNC);
    wire.call(Op.WVDEL, left);
    assertThat(daemon.misuses()).isEmpty();
    wire.call(Op.WVDEL, queued);
    assertThat(daemon.misuses()).singleElement().asString().contains("wave 2 was deleted");
  }

  @Test
  void chainHoldsOnToTheWavesAheadOfItAndNoOthers() {
    int[] ids = {blip(A), blip(A), blip(B), blip(B), blip(B)};
    wire.call(Op.WVTX, ids[3]);
    wire.call(Op.WVTXM, ids[4], ONE_SHOT_SYNC);
    wire.chain(ids[0], 255, 0, ids[1], ids[2], 255, 1, 9, 0, ids[3]);
    runMicros(50);
    assertThat(wire.call(Op.WVTAT)).isEqualTo(ids[2]);
    wire.call(Op.WVDEL, ids[0]);
    wire.call(Op.WVDEL, ids[4]);
    assertThat(daemon.misuses()).isEmpty();
    wire.call(Op.WVDEL, ids[1]);
    wire.call(Op.WVDEL, ids[3]);
    assertThat(daemon.misuses()).hasSize(2);
  }

  @Test
  void repeatingAWaveThatDoesNothingIsAMisuse() {
    wire.call(Op.WVTXR, wire.wave(0, 0, 0));
    runMicros(100);
    assertThat(daemon.misuses()).singleElement().asString().contains("no levels and no delay");
  }

  @Test
  void clientsShareStagedPulsesAndWavesOutliveThem() throws IOException {
    wire.add(A, A, 10);
    try (var other = new Wire(daemon)) {
      other.call(Op.WVTXR, other.call(Op.WVCRE));
    }
    daemon.dropConnections();
    runMicros(100);
    assertThat(rises(A)).isEqualTo(8);
    try (var later = new Wire(daemon)) {
      assertThat(later.call(Op.WVTAT)).isZero();
      assertThat(later.wave(B, 0, 0)).isOne();
    }
  }
}
