package dev.pilcd.sim.pigpiod;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.UncheckedIOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The limits that pigpio v79's own wave code has. */
class LimitsTest extends DaemonFixture {
  private static final int[] LIGHT_ROW = times(81, A, 0, 0, 0, A, 0);
  private static final int[] HEAVY_ROW = join(times(80, A, B, 0, 0, A, 0), times(2, B, 0, 0));

  @Test
  void memoryHolds23836Blocks() {
    assertThat(wire.wave(times(5_000, A, 0, 1))).isZero();
    assertThat(wire.wave(times(5_000, A, 0, 1))).isOne();
    int left = 23_836 - 2 * 10_001;
    assertThat(wire.wave(times(left, 0, 0, 1))).isEqualTo(-67);
    wire.call(Op.WVNEW);
    assertThat(wire.wave(times(left - 1, 0, 0, 1))).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({"16,0,0,2", "0,16,0,2", "16,32,0,2", "0,0,7,2", "16,32,7,3", "0,0,0,1"})
  void pulseTakesABlockForLevelsAndOneForDelay(int raise, int lower, int delay, int blocks) {
    assertThat(wire.call(Op.WVTX, wire.wave(raise, lower, delay))).isEqualTo(blocks);
  }

  @Test
  void memoryHolds15958Words() {
    assertThat(wire.wave(times(5_000, A, B, 0))).isZero();
    assertThat(wire.wave(times(2_979, A, B, 0))).isOne();
    assertThat(wire.wave(0, 0, 1)).isEqualTo(2);
    assertThat(wire.wave(A, 0, 0)).isEqualTo(-68);
  }

  @Test
  void waveHoldsUnder12000Pulses() {
    wire.add(times(5_000, A, 0, 1));
    wire.add(join(times(1, 0, 0, 5_000), times(5_000, A, 0, 1)));
    assertThat(wire.add(join(times(1, 0, 0, 10_000), times(2_000, A, 0, 1)))).isEqualTo(-36);
    assertThat(wire.call(Op.WVSP)).isEqualTo(10_000);
    assertThat(wire.add(join(times(1, 0, 0, 10_000), times(1_999, A, 0, 1)))).isEqualTo(11_999);
  }

  @Test
  void commandCarries5461Pulses() {
    assertThat(wire.add(times(5_461, A, 0, 0))).isEqualTo(5_461);
    assertThatThrownBy(() -> wire.add(times(5_462, A, 0, 0)))
        .isInstanceOf(UncheckedIOException.class);
    assertThat(daemon.connections()).isZero();
  }

  @Test
  void wave251IsAcceptedButIsAMisuse() {
    for (int id = 0; id < 250; id++) {
      assertThat(blip(A)).isEqualTo(id);
    }
    assertThat(daemon.misuses()).isEmpty();
    assertThat(blip(A)).isEqualTo(250);
    assertThat(daemon.misuses()).singleElement().asString().contains("wave 250", "past the end");
  }

  @Test
  void chainHolds598Entries() {
    int wave = blip(A);
    assertThat(wire.chain(times(599, wave))).isEqualTo(-119);
    assertThat(wire.chain(join(times(1, 255, 0), times(598, wave), times(1, 255, 3))))
        .isEqualTo(-119);
    assertThat(wire.chain(times(598, wave))).isZero();
    runMicros(10_000);
    assertThat(rises(A)).isEqualTo(598);
  }

  @Test
  void chainHolds20Loops() {
    int[] loop = {255, 0, blip(A), 255, 1, 3, 0};
    assertThat(wire.chain(times(21, loop))).isEqualTo(-115);
    assertThat(wire.chain(times(20, loop))).isZero();
    runMicros(10_000);
    assertThat(rises(A)).isEqualTo(60);
  }

  @ParameterizedTest
  @CsvSource({"false,98", "true,65"})
  void oneRowWavesFillTheWords(boolean heavy, int fit) {
    int[] row = heavy ? HEAVY_ROW : LIGHT_ROW;
    assertThat(row).hasSize(162 * 3);
    for (int id = 0; id < fit; id++) {
      assertThat(wire.wave(row)).isEqualTo(id);
    }
    assertThat(wire.wave(row)).isEqualTo(-68);
  }

  @ParameterizedTest
  @CsvSource({"50,2,32", "33,3,21", "25,4,16"})
  void paddedSlotsHoldHeavyRows(int percent, int slots, int rows) {
    assertThat(wire.padded(percent, times(rows + 1, HEAVY_ROW))).isEqualTo(-68);
    wire.call(Op.WVNEW);
    for (int id = 0; id < slots; id++) {
      assertThat(wire.padded(percent, times(rows, HEAVY_ROW))).isEqualTo(id);
    }
    assertThat(wire.padded(percent, A, 0, 0)).isEqualTo(-67);
    assertThat(daemon.misuses()).allMatch(misuse -> misuse.contains("on different pages"));
  }
}
