package dev.pilcd.bus.pigpiod;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pilcd.bus.Claim;
import dev.pilcd.bus.LineRequest;
import dev.pilcd.bus.PinMap;
import dev.pilcd.bus.Sequence;
import dev.pilcd.bus.mock.Edge;
import dev.pilcd.bus.mock.MockBus;
import dev.pilcd.sim.Board;
import dev.pilcd.sim.pigpiod.SimulatedPigpiod;
import dev.pilcd.sim.pigpiod.SimulatedPigpiodSettings;
import dev.pilcd.time.BusClock;
import dev.pilcd.time.Job;
import dev.pilcd.wave.Pulses;
import dev.pilcd.wave.WaveChain;
import dev.pilcd.wave.WaveEngine;
import dev.pilcd.wave.WaveMemoryException;
import dev.pilcd.wave.WaveMode;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The bus against the simulated daemon, judged by what happens on the pins. */
class PigpiodBusTest {
  private static final int A = 1 << 4;
  private static final int B = 1 << 17;
  private static final int IN = 1 << 27;
  private static final LineRequest LINES =
      new LineRequest("test", PinMap.parse("a=4,b=17,in=27"), IN, B);

  private final Board board = new Board();
  private final MockBus probe = new MockBus(board);
  private final SimulatedPigpiod daemon =
      SimulatedPigpiod.start(
          board,
          SimulatedPigpiodSettings.DEFAULT
              .withFollowWallClock(false)
              .withCommandTime(Duration.ZERO)
              .withPermittedLines(~1));
  private final PigpiodSettings settings =
      new PigpiodSettings(Duration.ofSeconds(20), board.clock());
  private final PigpiodBus bus = connect(settings);
  private final Pulses blip = new Pulses(2).add(A, 0, 10).add(0, A, 10);

  private PigpiodBus connect(PigpiodSettings chosen) {
    return PigpiodBus.open(new PigpiodAddress(daemon.host(), daemon.port()), chosen);
  }

  @AfterEach
  void close() {
    bus.close();
    daemon.close();
    assertThat(daemon.misuses()).isEmpty();
  }

  @Test
  void linesStartWithNoGlitchAndKeepTheirLevelWhenReleased() {
    board.write(A, A);
    Claim claim = bus.claim(LINES, () -> {});
    assertThat(probe.pulses(4)).isZero();
    assertThat(bus.read(A | B | IN)).isEqualTo(B | IN);
    claim.close();
    assertThat(board.hostOutputs()).isEqualTo(A | B);
    assertThat(board.levels() & (A | B)).isEqualTo(B);
    board.write(B, 0);
    bus.claim(LINES, () -> {});
    assertThat(bus.read(B)).isEqualTo(B);
  }

  @Test
  void pausesAreNeverShortAndLinesTurnAround() {
    bus.claim(LINES, () -> {});
    probe.clearEdges();
    long trips = daemon.roundTrips();
    var steps = new Sequence().high(A).pause(1_450).low(A).read(A).turnToInput(A).read(A);
    bus.play(steps.turnToOutput(A, 0).read(A));
    List<Edge> edges = probe.edges();
    assertThat(edges.get(1).time().minus(edges.get(0).time()).toNanos()).isBetween(2_000L, 3_000L);
    assertThat(List.of(steps.reading(0), steps.reading(1), steps.reading(2)))
        .containsExactly(0, A, 0);
    assertThat(daemon.roundTrips() - trips).isOne();
  }

  @Test
  void anotherDisplayGoesOnDuringALongPause() {
    var clock = new PausingClock();
    try (var shared = connect(settings.withClock(clock))) {
      shared.claim(LINES, () -> {});
      clock.meanwhile = () -> shared.write(B, 0);
      probe.clearEdges();
      shared.play(new Sequence().high(A).pause(50_000_000).low(A));
    }
    assertThat(probe.edges()).extracting(Edge::pin).containsExactly(4, 17, 4);
  }

  @Test
  void threadsNeverGetEachOthersReplies() {
    bus.claim(LINES, () -> {});
    var other = CompletableFuture.runAsync(() -> toggle(B));
    toggle(A);
    other.join();
  }

  private void toggle(int line) {
    var steps = new Sequence().high(line).read(line).low(line).read(line);
    for (int i = 0; i < 200; i++) {
      bus.play(steps);
      assertThat(List.of(steps.reading(0), steps.reading(1))).containsExactly(line, 0);
    }
  }

  @Test
  void aFailedClaimMovesNoPinAndHoldsNone() {
    var forbidden = new LineRequest("test", PinMap.parse("a=4,z=0"), 0, A);
    assertThatThrownBy(() -> bus.claim(forbidden, () -> {}))
        .hasMessageContainingAll("pin 0", "not permitted");
    assertThat(board.hostOutputs()).isZero();
    bus.claim(LINES, () -> {});
  }

  @Test
  void wavesAndChainsReachThePins() {
    bus.claim(LINES, () -> {});
    WaveEngine waves = bus.waves();
    int wave = waves.create(blip);
    waves.play(new WaveChain().loopStart().wave(wave).loopTimes(300));
    board.clock().advance(Duration.ofMillis(20));
    assertThat(probe.pulses(4)).isEqualTo(300);
    assertThat(waves.playing()).isEqualTo(WaveEngine.IDLE);
    int padded = waves.createPadded(blip, 25);
    waves.send(padded, WaveMode.REPEAT);
    board.clock().advance(Duration.ofMillis(1));
    assertThat(waves.playing()).isEqualTo(padded);
    waves.stop();
    assertThat(waves.busy()).isFalse();
  }

  @Test
  void theLargestWaveFitsAndRunningOutLeavesTheEngineUsable() {
    bus.claim(LINES, () -> {});
    WaveEngine waves = bus.waves();
    var largest = new Pulses(WaveEngine.MAX_PULSES);
    while (largest.size() < WaveEngine.MAX_PULSES) {
      largest.add(A, 0, 0);
    }
    waves.create(largest);
    waves.create(largest);
    assertThatThrownBy(() -> waves.create(largest))
        .isInstanceOf(WaveMemoryException.class)
        .hasMessageContaining("data words");
    waves.send(waves.create(blip), WaveMode.ONE_SHOT);
    board.clock().advance(Duration.ofMillis(5));
    assertThat(probe.pulses(4)).isOne();
  }

  @Test
  void noWaveGetsId250EvenAfterAnEarlierClient() {
    bus.claim(LINES, () -> {});
    for (int id = 0; id < 250; id++) {
      assertThat(bus.waves().create(blip)).isEqualTo(id);
    }
    assertThatThrownBy(() -> bus.waves().create(blip)).hasMessageContaining("wave ids");
    bus.close();
    try (var next = connect(settings)) {
      next.claim(LINES, () -> {});
      assertThatThrownBy(() -> next.waves().create(blip)).isInstanceOf(WaveMemoryException.class);
      assertThat(next.waves().busy()).isFalse();
      next.waves().delete(249);
      assertThat(next.waves().create(blip)).isEqualTo(249);
    }
  }

  @Test
  void aNewBusWorksAfterAHangAndAfterALostConnection() {
    try (var hasty = connect(settings.withTimeout(Duration.ofMillis(500)))) {
      hasty.claim(LINES, () -> {});
      daemon.hang();
      assertThatThrownBy(() -> hasty.read(A)).hasMessageContaining("did not answer");
    }
    daemon.resume();
    daemon.dropConnections();
    assertThatThrownBy(() -> bus.claim(LINES, () -> {})).hasMessageContaining("was lost");
    try (var next = connect(settings)) {
      next.claim(LINES, () -> {});
      assertThat(next.read(B)).isEqualTo(B);
    }
  }

  /** Lets another thread work, to the end, during each delay. */
  private static final class PausingClock implements BusClock {
    Runnable meanwhile;

    @Override
    public long nanoTime() {
      return 0;
    }

    @Override
    public void delay(long nanos) {
      assertThat(CompletableFuture.runAsync(meanwhile)).succeedsWithin(Duration.ofSeconds(20));
    }

    @Override
    public void sleep(Duration duration) {
      throw new UnsupportedOperationException();
    }

    @Override
    public Job start(String name, Job.Step step) {
      throw new UnsupportedOperationException();
    }
  }
}
