package dev.pilcd.bus.mock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import dev.pilcd.bus.LineRequest;
import dev.pilcd.bus.PinMap;
import dev.pilcd.error.DisplayException;
import dev.pilcd.sim.pigpiod.SimulatedPigpiodSettings;
import dev.pilcd.wave.Pulses;
import dev.pilcd.wave.WaveChain;
import dev.pilcd.wave.WaveEngine;
import dev.pilcd.wave.WaveMemoryException;
import dev.pilcd.wave.WaveMode;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MockWavesTest {
  private static final int A = 1 << 4;
  private static final int B = 1 << 5;

  private final MockBus bus = new MockBus();
  private final WaveEngine waves = bus.waves();

  MockWavesTest() {
    bus.claim(new LineRequest("test", PinMap.parse("a=4,b=5"), 0, 0), () -> {});
  }

  private static Pulses repeated(int count, int raise, int lower, int delay) {
    var pulses = new Pulses(count);
    for (int i = 0; i < count; i++) {
      pulses.add(raise, lower, delay);
    }
    return pulses;
  }

  private int blip(int line) {
    return waves.create(new Pulses(2).add(line, 0, 10).add(0, line, 0));
  }

  @Test
  void callsAndBlocksTakeTheSetTimes() {
    bus.setTiming(
        SimulatedPigpiodSettings.DEFAULT
            .withBlockTime(Duration.ofNanos(550))
            .withCreateTimePerPulse(Duration.ofNanos(3_000)));
    waves.send(blip(A), WaveMode.ONE_SHOT);
    bus.clock().delay(100_000);
    assertThat(bus.edges())
        .containsExactly(
            new Edge(Duration.ofNanos(28_000), 4, true),
            new Edge(Duration.ofNanos(38_550), 4, false));
    assertThat(waves.playing()).isEqualTo(WaveEngine.IDLE);
  }

  @ParameterizedTest
  @CsvSource({"ONE_SHOT,0,false", "REPEAT,0,true", "ONE_SHOT_SYNC,1,false", "REPEAT_SYNC,1,true"})
  void modesWaitAndRepeatAsNamed(WaveMode mode, int playsOfFirst, boolean repeats) {
    waves.send(blip(A), WaveMode.REPEAT);
    waves.send(blip(B), mode);
    bus.clock().delay(100_000);
    assertThat(bus.pulses(4)).isEqualTo(playsOfFirst);
    assertThat(waves.busy()).isEqualTo(repeats);
  }

  @Test
  void secondBusFindsWhatTheFirstLeftRunning() {
    int wave = blip(A);
    waves.play(new WaveChain().loopStart().wave(wave).loopForever());
    bus.close();
    assertThatIllegalStateException().isThrownBy(waves::busy);
    try (var second = new MockBus(bus.board())) {
      second.clock().delay(100_000);
      assertThat(second.pulses(4)).isEqualTo(7);
      second.waves().delete(wave);
      assertThat(second.waves().playing()).isEqualTo(WaveEngine.UNKNOWN);
      assertThat(second.misuses()).singleElement().asString().contains("was deleted");
      second.waves().stop();
      assertThat(second.waves().busy()).isFalse();
    }
  }

  @Test
  void waveThatDoesNotFitLeavesNothingStaged() {
    assertThatThrownBy(() -> waves.createPadded(repeated(160, B, 0, 0), 1))
        .isInstanceOf(WaveMemoryException.class)
        .hasMessageContaining("data words");
    assertThatThrownBy(() -> waves.createPadded(repeated(150, B, 0, 1), 1))
        .isInstanceOf(WaveMemoryException.class)
        .hasMessageContaining("control blocks");
    waves.send(blip(A), WaveMode.ONE_SHOT);
    bus.clock().delay(100_000);
    assertThat(bus.edges()).extracting(Edge::pin).containsExactly(4, 4);
  }

  @Test
  void badInputIsRefusedAsByTheRealEngines() {
    assertThatIllegalArgumentException().isThrownBy(() -> waves.create(new Pulses(1)));
    assertThatIllegalArgumentException().isThrownBy(() -> blip(1 << 6)).withMessageContaining("6");
    assertThatIllegalArgumentException().isThrownBy(() -> waves.create(repeated(1, A, 0, -1)));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> waves.createPadded(repeated(1, A, 0, 0), 0));
    assertThatIllegalArgumentException().isThrownBy(() -> waves.play(new WaveChain()));
    assertThatThrownBy(() -> waves.delete(0)).isInstanceOf(DisplayException.class);
  }

  @Test
  void eachCallIsAnOperationThatCanFail() {
    int wave = blip(A);
    List<Runnable> calls =
        List.of(
            () -> blip(B),
            () -> waves.createPadded(repeated(1, B, 0, 0), 10),
            () -> waves.send(wave, WaveMode.REPEAT),
            () -> waves.play(new WaveChain().wave(wave)),
            () -> waves.delete(wave),
            waves::playing,
            waves::busy,
            waves::stop,
            waves::clear);
    long before = bus.operations();
    for (Runnable call : calls) {
      bus.failOnce(1);
      assertThatThrownBy(call::run).hasMessageContaining("injected");
    }
    assertThat(bus.operations() - before).isEqualTo(calls.size());
    assertThat(waves.busy()).isFalse();
    assertThat(blip(B)).isEqualTo(wave + 1);
  }

  @Test
  void streamingLosesNoPulseAndAllocatesNothing() {
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Pulses piece = new Pulses(200);
    for (int i = 0; i < 100; i++) {
      piece.add(A, 0, 0).add(0, A, 0);
    }
    int playing = waves.createPadded(piece, 33);
    waves.send(playing, WaveMode.REPEAT_SYNC);
    long least = Long.MAX_VALUE;
    // The first rounds load classes and grow the edge recorder, and the JIT has one-off work too.
    for (int round = 0; round < 50 && least > 0; round++) {
      bus.clearEdges();
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < 200; i++) {
        playing = streamAfter(playing, piece);
      }
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
      assertThat(bus.pulses(4)).isBetween(19_990L, 20_010L);
    }
    assertThat(least).isZero();
    assertThat(bus.misuses()).isEmpty();
  }

  @Test
  void noWaveGetsId250EvenOnALaterBus() {
    for (int id = 0; id < 250; id++) {
      assertThat(blip(A)).isEqualTo(id);
    }
    assertThatThrownBy(() -> blip(A)).isInstanceOf(WaveMemoryException.class);
    try (var later = new MockBus(bus.board())) {
      assertThatThrownBy(() -> later.waves().create(new Pulses(1).add(0, 0, 10)))
          .isInstanceOf(WaveMemoryException.class);
    }
    waves.delete(249);
    assertThat(blip(A)).isEqualTo(249);
    assertThat(bus.misuses()).isEmpty();
  }

  private int streamAfter(int playing, Pulses piece) {
    int next = waves.createPadded(piece, 33);
    waves.send(next, WaveMode.REPEAT_SYNC);
    while (waves.playing() != next) {
      bus.clock().delay(500);
    }
    waves.delete(playing);
    return next;
  }
}
