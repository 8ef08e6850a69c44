package dev.pilcd.bus.pigpiod;

import static dev.pilcd.wave.DeadManSwitch.State.HELD;
import static dev.pilcd.wave.DeadManSwitch.State.LOST;
import static dev.pilcd.wave.DeadManSwitch.State.TRIPPED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pilcd.error.DisplayException;
import dev.pilcd.sim.pigpiod.SimulatedPigpiodSettings;
import dev.pilcd.time.BusClock;
import dev.pilcd.time.Job;
import dev.pilcd.wave.DeadManSwitch;
import dev.pilcd.wave.pigpio.PigpioCommand;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Phaser;
import org.junit.jupiter.api.Test;

/** Crashes, stalls, races and other programs' scripts. */
class SwitchTakeoverTest extends SwitchFixture {
  private final StallingClock clock = new StallingClock();
  private final PigpiodBus bus = claim(connect(clock));

  /** The board's clock, on which a client can be stalled as it looks at the time. */
  private final class StallingClock implements BusClock {
    private int readingsLeft;
    private Runnable meanwhile = () -> {};

    void stallAtReading(int nth, Runnable action) {
      readingsLeft = nth;
      meanwhile = action;
    }

    @Override
    public long nanoTime() {
      if (--readingsLeft == 0) {
        meanwhile.run();
      }
      return board.clock().nanoTime();
    }

    @Override
    public void delay(long nanos) {
      board.clock().delay(nanos);
    }

    @Override
    public void sleep(Duration duration) throws InterruptedException {
      board.clock().sleep(duration);
    }

    @Override
    public Job start(String name, Job.Step step) {
      return board.clock().start(name, step);
    }
  }

  private long millisToRemoveStale() {
    long began = board.clock().nanoTime();
    bus.waves().removeStaleSwitches();
    return (board.clock().nanoTime() - began) / 1_000_000;
  }

  @Test
  void onlyASwitchThatHasNotFiredIsWatched() {
    long trips = daemon.roundTrips();
    assertThat(millisToRemoveStale()).isZero();
    assertThat(daemon.roundTrips() - trips).isOne();

    arm(bus);
    runMillis(200);
    raise(bus);
    assertThat(millisToRemoveStale()).isLessThanOrEqualTo(10);
    assertThat(high()).isFalse();

    DeadManSwitch recovered = arm(bus);
    runMillis(200);
    assertThat(recovered.hold()).isEqualTo(TRIPPED);
    assertThat(millisToRemoveStale()).isBetween(100L, 220L);
    assertThat(usedSlots()).isEmpty();
  }

  @Test
  void theLastBeatOfAKilledClientMayArriveLate() {
    DeadManSwitch killed = arm(claim(connect()));
    clock.stallAtReading(3, killed::hold);
    assertThat(millisToRemoveStale()).isBetween(100L, 220L);
    assertThat(killed.hold()).isEqualTo(LOST);
  }

  @Test
  void anInterruptDoesNotCutTheWatchShort() {
    arm(bus);
    Thread.currentThread().interrupt();
    long millis = millisToRemoveStale();
    assertThat(Thread.interrupted()).isTrue();
    assertThat(millis).isBetween(100L, 220L);
  }

  @Test
  void crashesDoNotUseUpTheSlots() {
    for (int crash = 0; crash < 40; crash++) {
      try (PigpiodBus run = claim(connect())) {
        run.waves().removeStaleSwitches();
        arm(run);
      }
    }
    assertThat(usedSlots()).containsExactly(0);
  }

  @Test
  void aScriptThatWasNeverStartedIsRemovedAfterLoweringItsLine() {
    var neverStarted = new RemoteSwitch(other, board.clock(), 1, PIN, PERIOD);
    assertThat(status(neverStarted.slot()).get(0)).as("still initialising").isZero();
    bus.waves().removeStaleSwitches();
    assertThat(high()).isFalse();
    assertThat(usedSlots()).isEmpty();
  }

  @Test
  void anErrorAtAnyStepOfArmingLeavesNoScript() {
    long before = daemon.commands();
    DeadManSwitch counted = arm(bus);
    long steps = daemon.commands() - before;
    counted.close();
    for (long step = 1; step <= steps; step++) {
      daemon.failOnce(step);
      assertThatThrownBy(() -> arm(bus)).isInstanceOf(DisplayException.class);
      assertThat(DeadManScriptStatus.scan(other)).as("after an error at step %s", step).isEmpty();
    }
    assertThat(usedSlots()).isEmpty();
  }

  @Test
  void otherProgramsScriptsAreLeftAloneAndAFullTableIsNamed() {
    for (int slot = 0; slot < 31; slot++) {
      other.storeScript("tag 0 mils 1000 jmp 0");
    }
    runMillis(1);
    other.call(PigpioCommand.SCRIPT_RUN, 7, 0);
    runMillis(1);
    List<Integer> running = status(7);
    DeadManSwitch stalled = arm(bus);
    bus.waves().removeStaleSwitches();
    assertThat(other.storeScript("halt")).isEqualTo(31);
    assertThat(stalled.hold()).isEqualTo(LOST);
    stalled.close();
    assertThatThrownBy(() -> arm(bus)).hasMessageContaining("All 32", "pigs procd");
    assertThat(usedSlots()).hasSize(32);
    assertThat(status(7)).isEqualTo(running);
    assertThat(status(31).subList(1, 11)).containsOnly(0);
  }

  @Test
  void closingWithNoHoldSinceATakeoverSparesTheSuccessor() {
    DeadManSwitch stalled = arm(bus);
    bus.waves().removeStaleSwitches();
    DeadManSwitch successor = arm(bus);
    stalled.close();
    assertThat(successor.hold()).isEqualTo(HELD);
  }

  @Test
  void aTripBetweenTheCheckAndTheUpdateIsReportedByThatHold() {
    DeadManSwitch armed = arm(bus);
    // With 4 ms a command, the script fires before, within and after a hold.
    daemon.setTiming(SimulatedPigpiodSettings.DEFAULT.withCommandTime(Duration.ofMillis(4)));
    var seen = new ArrayList<DeadManSwitch.State>();
    for (int pause = 80; pause < 110; pause++) {
      runMillis(pause);
      seen.add(armed.hold());
      assertThat(seen).last().isEqualTo(high() ? HELD : TRIPPED);
      raise(bus);
      assertThat(armed.hold()).isEqualTo(HELD);
    }
    assertThat(seen).contains(HELD, TRIPPED);
  }

  @Test
  void aTakeoverWhileTheCheckIsAnsweredChangesNothing() {
    DeadManSwitch stalled = arm(bus);
    var before = new ArrayList<Integer>();
    clock.stallAtReading(
        2,
        () -> {
          PigpiodBus next = claim(connect());
          next.waves().removeStaleSwitches();
          arm(next);
          before.addAll(status(0));
        });
    assertThat(stalled.hold()).isEqualTo(LOST);
    assertThat(status(0)).isEqualTo(before);
  }

  @Test
  void aSwitchThatAnotherProgramStoppedRunsAgainOnceHeld() throws Exception {
    DeadManSwitch armed = arm(bus);
    try (var socket = new Socket(daemon.host(), daemon.port())) {
      var stopSlotZero = new byte[16];
      stopSlotZero[0] = 41;
      socket.getOutputStream().write(stopSlotZero);
      assertThat(socket.getInputStream().readNBytes(16)).isEqualTo(stopSlotZero);
    }
    runMillis(300);
    assertThat(high()).isTrue();
    assertThat(armed.hold()).isEqualTo(HELD);
    runMillis(200);
    assertThat(high()).isFalse();
  }

  @Test
  void theLowerSlotWinsOnlyIfItsRivalWithdraws() {
    int placeholder = other.storeScript("halt");
    var rival = new RemoteSwitch(other, board.clock(), 1, PIN, PERIOD);
    other.call(PigpioCommand.SCRIPT_DELETE, placeholder, 0);
    assertThatThrownBy(() -> arm(bus)).hasMessageContaining("Another program");
    assertThat(usedSlots()).containsExactly(1);
    assertThat(high()).isTrue();

    clock.stallAtReading(3, rival::close);
    assertThat(arm(bus).hold()).isEqualTo(HELD);
    assertThat(usedSlots()).containsExactly(0);
  }

  @Test
  void twoClientsThatArmAtOnceNeverBothWin() {
    List<PigpiodBus> clients = List.of(claim(connect()), claim(connect()));
    Executor ownThread = work -> new Thread(work).start();
    for (int round = 0; round < 20; round++) {
      var start = new Phaser(clients.size());
      var attempts = new ArrayList<CompletableFuture<List<DeadManSwitch>>>();
      for (PigpiodBus client : clients) {
        attempts.add(CompletableFuture.supplyAsync(() -> tryToArm(client, start), ownThread));
      }
      List<DeadManSwitch> winners = attempts.stream().flatMap(it -> it.join().stream()).toList();
      assertThat(winners).hasSizeLessThan(2);
      assertThat(usedSlots()).hasSameSizeAs(winners);
      winners.forEach(DeadManSwitch::close);
    }
  }

  private static List<DeadManSwitch> tryToArm(PigpiodBus client, Phaser start) {
    start.arriveAndAwaitAdvance();
    try {
      return List.of(arm(client));
    } catch (DisplayException refusal) {
      assertThat(refusal).hasMessageContaining("Another program");
      return List.of();
    }
  }
}
