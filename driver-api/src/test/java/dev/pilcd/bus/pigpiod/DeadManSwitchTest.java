package dev.pilcd.bus.pigpiod;

import static dev.pilcd.wave.DeadManSwitch.State.HELD;
import static dev.pilcd.wave.DeadManSwitch.State.LOST;
import static dev.pilcd.wave.DeadManSwitch.State.TRIPPED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import dev.pilcd.bus.LineRequest;
import dev.pilcd.bus.PinMap;
import dev.pilcd.bus.mock.MockBus;
import dev.pilcd.error.DisplayException;
import dev.pilcd.time.Job;
import dev.pilcd.wave.DeadManSwitch;
import dev.pilcd.wave.WaveEngine;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeadManSwitchTest extends SwitchFixture {
  private final PigpiodBus bus = claim(connect());

  @ParameterizedTest
  @ValueSource(longs = {1_000, 5_001, 7_300, 100_000, 60_000_000})
  void firesAfterAWholePeriodAndWithinTwo(long micros) {
    long period = micros * 1_000;
    DeadManSwitch armed = bus.waves().armSwitch(PIN, Duration.ofNanos(period)).orElseThrow();
    for (int phase = 0; phase < 10; phase++) {
      board.clock().delay(period * phase / 11);
      assertThat(armed.hold()).isEqualTo(HELD);
      board.clock().delay(period - 10_000);
      assertThat(armed.hold()).isEqualTo(HELD);
    }
    assertThat(high()).isTrue();
    board.clock().delay(period + Math.min(period, 6_000_000 + period / 500) + 20_000);
    assertThat(high()).isFalse();
  }

  @Test
  void aTripIsReportedOnceAndTheLineIsLeftAloneUntilTheNextHold() {
    DeadManSwitch armed = arm(bus);
    for (int round = 0; round < 2; round++) {
      runMillis(200);
      assertThat(high()).isFalse();
      raise(bus);
      runMillis(1_000);
      assertThat(high()).isTrue();
      assertThat(List.of(armed.hold(), armed.hold())).containsExactly(TRIPPED, HELD);
    }
  }

  @Test
  void closingRemovesTheScriptQuicklyAndLeavesTheLine() {
    DeadManSwitch armed = arm(bus);
    long began = board.clock().nanoTime();
    armed.close();
    assertThat(board.clock().nanoTime() - began).isLessThan(10_100_000);
    armed.close();
    runMillis(500);
    assertThat(high()).isTrue();
    assertThat(usedSlots()).isEmpty();
    assertThatThrownBy(armed::hold).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void aSwitchOutlivesItsBus() {
    DeadManSwitch armed = arm(bus);
    bus.close();
    assertThatThrownBy(armed::hold).isInstanceOf(IllegalStateException.class);
    armed.close();
    runMillis(200);
    assertThat(high()).isFalse();
  }

  @Test
  void theMockHasNoSwitchButChecksTheArgumentsAlike() {
    try (var mock = new MockBus()) {
      mock.claim(new LineRequest("test", PinMap.parse("disp=" + PIN), 0, 0), () -> {});
      mock.waves().removeStaleSwitches();
      assertThat(mock.waves().armSwitch(PIN, PERIOD)).isEmpty();
      for (WaveEngine waves : List.of(mock.waves(), bus.waves())) {
        for (int pin : new int[] {4, -1, PIN + 32}) {
          assertThatThrownBy(() -> waves.armSwitch(pin, PERIOD))
              .isInstanceOf(IllegalArgumentException.class)
              .hasMessageContaining("in " + pin);
        }
        for (Duration period : List.of(Duration.ofNanos(999_999), Duration.ofSeconds(61))) {
          assertThatThrownBy(() -> waves.armSwitch(PIN, period))
              .isInstanceOf(IllegalArgumentException.class)
              .hasMessageContaining("1 ms to a minute");
        }
      }
    }
    assertThat(usedSlots()).isEmpty();
  }

  @Test
  void holdingTakesTwoRoundTripsAndAllocatesNothing() {
    DeadManSwitch armed = arm(bus);
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    int rounds = 300;
    long bytes = Long.MAX_VALUE;
    // The JIT compiler may allocate in any one attempt.
    for (int attempt = 0; attempt < 30 && bytes >= rounds; attempt++) {
      long trips = daemon.roundTrips();
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int round = 0; round < rounds; round++) {
        armed.hold();
      }
      bytes = Math.min(bytes, threads.getCurrentThreadAllocatedBytes() - before);
      assertThat(daemon.roundTrips() - trips).isEqualTo(rounds * 2);
    }
    assertThat(bytes).isLessThan(rounds);
  }

  @Test
  void aRestartRightAfterAKillTakesOver() {
    arm(bus).hold();
    daemon.dropConnections();
    PigpiodBus next = connect();
    next.waves().removeStaleSwitches();
    assertThat(high()).isFalse();
    assertThat(arm(claim(next)).hold()).isEqualTo(HELD);
  }

  @Test
  void aLivingClientIsLeftAlone() {
    DeadManSwitch armed = arm(bus);
    try (Job holder =
        board.clock().start("holder", () -> armed.hold() == HELD ? 95_000_000 : Job.DONE)) {
      PigpiodBus next = claim(connect());
      assertThatThrownBy(next.waves()::removeStaleSwitches)
          .isInstanceOf(DisplayException.class)
          .hasMessageContaining("Another program", "pin 17");
      assertThatThrownBy(() -> arm(next)).hasMessageContaining("Another program");
      holder.wake();
      runMillis(500);
    }
    assertThat(high()).isTrue();
    assertThat(usedSlots()).containsExactly(0);
  }

  @Test
  void aStalledClientFindsItsSwitchLostAndChangesNothing() {
    DeadManSwitch stalled = arm(bus);
    PigpiodBus next = connect();
    next.waves().removeStaleSwitches();
    DeadManSwitch successor = arm(claim(next));
    List<Integer> before = status(0);
    assertThat(List.of(stalled.hold(), stalled.hold())).containsOnly(LOST);
    stalled.close();
    assertThat(status(0)).isEqualTo(before);
    assertThat(successor.hold()).isEqualTo(HELD);
  }
}
