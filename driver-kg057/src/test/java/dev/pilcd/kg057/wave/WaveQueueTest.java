package dev.pilcd.kg057.wave;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pilcd.bus.LineRequest;
import dev.pilcd.bus.PinMap;
import dev.pilcd.bus.mock.MockBus;
import dev.pilcd.kg057.DotOrder;
import dev.pilcd.kg057.Kg057Wiring;
import dev.pilcd.wave.Pulses;
import dev.pilcd.wave.WaveMode;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the queue believes of DMA, with waves of whole milliseconds. */
class WaveQueueTest {
  private final MockBus bus = new MockBus();
  private final WaveQueue queue =
      new WaveQueue(
          bus.waves(),
          bus.clock(),
          new WaveMemory(bus.waves(), new RowEncoder(Kg057Wiring.DEFAULT, DotOrder.D3_LEFT)));

  @BeforeEach
  void claimALine() {
    bus.claim(new LineRequest("test", PinMap.parse("a=0"), 0, 0), () -> {});
  }

  @AfterEach
  void misusesNoWave() {
    assertThat(bus.misuses()).isEmpty();
    bus.close();
  }

  @Test
  void onlyWavesThatDmaHasLeftAreDeleted() {
    fill();
    assertThat(queue.isFull()).isTrue();
    assertThat(finishedAfter(5)).isZero();
    assertThat(finishedAfter(10)).isEqualTo(1);
    assertThat(queue.isFull()).isFalse();
    assertThat(finishedAfter(500)).isEqualTo(3);
  }

  /** The look finds DMA in the second wave, so only the 30 and 40 ms behind that are sure. */
  @ParameterizedTest
  @CsvSource({"69, true", "70, false"})
  void aWaveIsInTimeOnlyWhileWholeWavesAreSurelyLeft(int millisAfterLook, boolean inTime) {
    fill();
    finishedAfter(15);
    pass(millisAfterLook);
    assertThat(add(10)).isEqualTo(inTime);
  }

  @Test
  void aStoppedDmaIsNoticedAndDiscardingFreesAllWaveMemory() {
    fill();
    bus.waves().stop();
    assertThatThrownBy(queue::deleteFinished).hasMessageContaining("stopped or replaced");
    assertThat(queue.finished()).isZero();
    queue.discard();
    assertThat(bus.waves().createPadded(wave(1), 100)).isZero();
  }

  @Test
  void aDmaThatStaysInOneOfOurWavesIsNoticed() {
    fill();
    bus.waves().send(0, WaveMode.REPEAT);

    for (int look = 0; look < 14; look++) {
      assertThat(finishedAfter(3)).isZero();
    }
    assertThatThrownBy(() -> finishedAfter(10)).hasMessageContaining("stopped or replaced");
  }

  private void fill() {
    for (int millis = 10; millis <= 40; millis += 10) {
      add(millis);
    }
  }

  private boolean add(int millis) {
    return queue.add(wave(millis), millis * 1_000_000L);
  }

  private long finishedAfter(int millis) {
    pass(millis);
    queue.deleteFinished();
    return queue.finished();
  }

  private void pass(int millis) {
    bus.clock().advance(Duration.ofMillis(millis));
  }

  private static Pulses wave(int millis) {
    return new Pulses(2).add(1, 0, millis * 1_000).add(0, 1, 0);
  }
}
