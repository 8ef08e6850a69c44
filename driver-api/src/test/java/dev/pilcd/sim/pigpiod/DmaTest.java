package dev.pilcd.sim.pigpiod;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** When each edge comes. */
class DmaTest extends DaemonFixture {
  @Test
  void waveStartsAfter20MicrosAndBlocksTakeTheirTime() {
    wire.call(Op.WVTX, wire.wave(A, 0, 0, B, A, 3, 0, B, 0));
    runMicros(100);
    assertThat(edges()).containsExactly("A+20000", "B+20440", "A-20560", "B-23880");
    assertThat(wire.call(Op.WVBSY)).isZero();
  }

  @Test
  void lineInBothMasksMakesAShortPulseAtTheSetBlockTime() {
    daemon.setTiming(VIRTUAL.withBlockTime(Duration.ofNanos(550)));
    wire.call(Op.WVTXR, wire.wave(A, A, 0));
    runMicros(21);
    assertThat(edges()).containsExactly("A+20000", "A-20120", "A+20550", "A-20670");
  }

  @Test
  void paddedWaveEndsWithOneMoreBlock() {
    wire.call(Op.WVTXR, wire.padded(25, A, 0, 0, 0, A, 0));
    runMicros(22);
    assertThat(edges()).containsExactly("A+20000", "A-20440", "A+21320", "A-21760");
  }

  @Test
  void syncSendFollowsWithNoGap() {
    int first = blip(A);
    int second = blip(B);
    wire.call(Op.WVTXM, first, REPEAT_SYNC);
    runMicros(35);
    wire.call(Op.WVTXM, second, ONE_SHOT_SYNC);
    assertThat(wire.call(Op.WVTAT)).isEqualTo(first);
    runMicros(10);
    assertThat(wire.call(Op.WVTAT)).isEqualTo(second);
    runMicros(100);
    assertThat(edges())
        .containsExactly("A+20000", "A-30440", "A+30880", "A-41320", "B+41760", "B-52200");
  }

  @ParameterizedTest
  @CsvSource({"false,1", "true,2"})
  void syncSendDuringTheLastBlockComesTooLate(boolean repeat, int plays) {
    int first = wire.wave(A, A, 10);
    wire.call(repeat ? Op.WVTXR : Op.WVTX, first);
    runMicros(25);
    wire.call(Op.WVTXM, blip(B), ONE_SHOT_SYNC);
    runMicros(100);
    assertThat(rises(A)).isEqualTo(plays);
    assertThat(rises(B)).isEqualTo(repeat ? 1 : 0);
  }

  @Test
  void dmaPlaysOnWhileAWaveIsCreated() {
    wire.call(Op.WVTXR, blip(A));
    daemon.setTiming(VIRTUAL.withCreateTimePerPulse(Duration.ofNanos(3_000)));
    wire.wave(times(20, B, 0, 0));
    assertThat(board.clock().nanoTime()).isEqualTo(60_000);
    assertThat(rises(A)).isEqualTo(4);
  }

  @Test
  void dmaStandsStillWhileAChainIsBuilt() {
    wire.call(Op.WVTXR, blip(A));
    daemon.setTiming(VIRTUAL.withChainTimePerEntry(Duration.ofNanos(50_000)));
    wire.chain(blip(B), 255, 2, 1, 0);
    runMicros(100);
    assertThat(edges()).containsExactly("B+120440", "B-130880");
  }

  @Test
  void chainEntriesAndTheEndlessJumpTakeABlockEach() {
    wire.chain(255, 0, wire.wave(A, 0, 0), 255, 2, 5, 0, wire.wave(0, A, 0), 255, 3);
    runMicros(28);
    assertThat(edges()).containsExactly("A+20440", "A-26320", "A+27640");
  }

  @Test
  void loopTakesFourBlocksThreeMoreForACarryAndOneMoreToLeave() {
    int wave = wire.wave(A, A, 0);
    wire.chain(255, 0, wave, 255, 1, 19, 0, wave);
    runMicros(1_000);
    var rises = probe.edges().stream().filter(e -> e.high()).toList();
    var overhead = new ArrayList<Long>();
    for (int i = 1; i < rises.size(); i++) {
      long blocks = rises.get(i).time().minus(rises.get(i - 1).time()).toNanos() / 440;
      // The entry and the wave itself take two.
      overhead.add(blocks - 2);
    }
    assertThat(overhead.toString())
        .isEqualTo("[4, 4, 7, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 8]");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 16, 17, 240, 256, 257, 4_096, 4_097, 65_535})
  void innerLoopPlaysItsCountEachTime(int count) {
    int inner = wire.wave(A, A, 0);
    wire.chain(255, 0, 255, 0, inner, 255, 1, count % 256, count / 256, blip(B), 255, 1, 3, 0);
    runMicros(1_000_000);
    assertThat(rises(A)).isEqualTo(3L * count);
    assertThat(rises(B)).isEqualTo(3);
    assertThat(wire.call(Op.WVBSY)).isZero();
  }

  @Test
  void syncSendTakesOverFromAnEndlessChainAtItsEnd() {
    int wave = blip(A);
    wire.chain(255, 0, wave, wave, wave, 255, 3);
    runMicros(60);
    wire.call(Op.WVTXM, blip(B), ONE_SHOT_SYNC);
    runMicros(1_000);
    assertThat(rises(A)).isEqualTo(6);
    assertThat(rises(B)).isOne();
  }

  @ParameterizedTest
  @CsvSource({
    "1,-66",
    "255,-116",
    "255 4,-116",
    "255 0 0 255 1 2,-116",
    "255 2 1,-116",
    "0 255 1 2 0,-114",
    "255 0 255 1 2 0,-114",
    "0 255 3,-114",
    "255 0 0 255 3 0,-124",
    "255 0 255 0 255 0 255 0 255 0 255 0 255 0 255 0 255 0 255 0 255 0,-118"
  })
  void badChainIsRefusedAfterDmaHasBeenStopped(String chain, int error) {
    wire.call(Op.WVTXR, blip(A));
    int[] bytes = Arrays.stream(chain.split(" ")).mapToInt(Integer::parseInt).toArray();
    assertThat(wire.chain(bytes)).isEqualTo(error);
    assertThat(wire.call(Op.WVBSY)).isZero();
  }
}
