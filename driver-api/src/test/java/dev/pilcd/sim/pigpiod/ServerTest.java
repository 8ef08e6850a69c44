package dev.pilcd.sim.pigpiod;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pilcd.error.DisplayException;
import dev.pilcd.sim.Board;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Connections, counters, injected faults and the daemon's life. */
@Timeout(60)
class ServerTest extends DaemonFixture {
  @Test
  void replyEchoesTheRequestAndAnErrorDoesNotStopThePipeline() {
    wire.send(Wire.words(4, 99, 1, 0, 26, 5, 6, 0));
    assertThat(wire.reply()).isEqualTo(Wire.words(4, 99, 1, -3));
    assertThat(wire.reply()).isEqualTo(Wire.words(26, 5, 6, 79));
    assertThat(daemon.commands()).isEqualTo(2);
    assertThat(daemon.roundTrips()).isOne();
  }

  @Test
  void eachWaitForAReplyIsARoundTrip() {
    for (int i = 0; i < 20; i++) {
      wire.call(Op.TICK);
    }
    assertThat(daemon.roundTrips()).isEqualTo(20);
  }

  @Test
  void batchCutInsideARequestIsOneRoundTrip() {
    byte[] batch = Wire.words(times(3, Op.PIGPV.number, 0, 0, 0));
    wire.send(Arrays.copyOf(batch, 21));
    while (daemon.commands() == 0) {
      Thread.yield();
    }
    wire.send(Arrays.copyOfRange(batch, 21, batch.length));
    assertThat(new int[] {wire.result(), wire.result(), wire.result()}).containsOnly(79);
    assertThat(daemon.roundTrips()).isOne();
  }

  @Test
  void clientThatStopsInsideARequestStillGetsItsEarlierReplies() {
    wire.send(Wire.words(Op.PIGPV.number, 0, 0, 0, Op.TICK.number));
    assertThat(wire.result()).isEqualTo(79);
  }

  @Test
  void batchLongerThanTheBuffersIsAnsweredInOrder() {
    daemon.setTiming(VIRTUAL.withCommandTime(Duration.ofNanos(1_000)));
    wire.send(Wire.words(times(5_000, Op.TICK.number, 0, 0, 0)));
    for (int tick = 1; tick <= 5_000; tick++) {
      assertThat(wire.result()).isEqualTo(tick);
    }
  }

  @Test
  void hungDaemonAcceptsButActsOnlyAfterResume() throws IOException {
    daemon.hang();
    try (var late = new Wire(daemon)) {
      late.send(Wire.request(Op.BS1, A, 0));
      late.socket.setSoTimeout(100);
      assertThatThrownBy(late::result).hasCauseInstanceOf(SocketTimeoutException.class);
      assertThat(board.levels()).isZero();
      daemon.resume();
      late.socket.setSoTimeout(0);
      assertThat(late.result()).isZero();
      assertThat(board.levels()).isEqualTo(A);
    }
  }

  @Test
  void droppedClientLosesItsWaitingCommandsAndItsHandles() throws IOException {
    wire.call(Op.NOIB);
    daemon.hang();
    wire.send(Wire.request(Op.BS1, A, 0));
    daemon.dropConnections();
    daemon.resume();
    assertThatThrownBy(wire::result).isInstanceOf(UncheckedIOException.class);
    try (var next = new Wire(daemon)) {
      assertThat(next.call(Op.NOIB)).isZero();
      assertThat(next.call(Op.BR1)).isZero();
      assertThat(daemon.connections()).isOne();
    }
  }

  @Test
  void failedCommandHasNoEffect() {
    wire.call(Op.TICK);
    daemon.failOnce(2);
    assertThat(wire.call(Op.BS1, A)).isZero();
    assertThat(wire.call(Op.BS1, B)).isEqualTo(-41);
    assertThat(wire.call(Op.BR1)).isEqualTo(A);
    daemon.failOnce(1, -67);
    assertThat(wire.call(Op.TICK)).isEqualTo(-67);
  }

  @Test
  void closeStopsDmaAndKeepsLevels() {
    wire.call(Op.WVTXR, blip(A));
    runMicros(25);
    daemon.close();
    daemon.close();
    runMicros(100);
    assertThat(edges()).containsExactly("A+20000");
    assertThatThrownBy(() -> wire.call(Op.TICK)).isInstanceOf(UncheckedIOException.class);
    assertThatIllegalStateException().isThrownBy(daemon::hang);
  }

  @Test
  void restartedDaemonTakesTheSamePortAndHasNoWaves() throws IOException {
    wire.call(Op.WVTXR, blip(A));
    daemon.close();
    try (var second = SimulatedPigpiod.start(board, VIRTUAL.withPort(daemon.port()));
        var client = new Wire(second)) {
      assertThat(second.port()).isEqualTo(daemon.port());
      assertThat(client.call(Op.WVTX, 0)).isEqualTo(-66);
    }
  }

  @Test
  void pullUpOutlastsTheDaemonAndTheNextCanRemoveIt() throws IOException {
    wire.call(Op.PUD, 7, 2);
    daemon.close();
    try (var second = SimulatedPigpiod.start(board, VIRTUAL);
        var client = new Wire(second)) {
      assertThat(client.call(Op.READ, 7)).isOne();
      client.call(Op.PUD, 7, 0);
      assertThat(client.call(Op.READ, 7)).isZero();
    }
  }

  @Test
  void takenPortIsAnErrorThatLeavesTheBoardAlone() {
    wire.call(Op.WVTXR, blip(A));
    assertThatThrownBy(() -> SimulatedPigpiod.start(board, VIRTUAL.withPort(daemon.port())))
        .isInstanceOf(DisplayException.class)
        .hasMessageContaining("port " + daemon.port());
    assertThat(wire.call(Op.WVBSY)).isOne();
  }

  @Test
  void byDefaultTimePassesByItselfUntilClose() throws InterruptedException {
    var other = new Board();
    try (var following = SimulatedPigpiod.start(other)) {
      assertThat(following.host()).isEqualTo("127.0.0.1");
      while (other.clock().nanoTime() == 0) {
        Thread.sleep(1);
      }
    }
    long closedAt = other.clock().nanoTime();
    other.clock().catchUp();
    assertThat(other.clock().nanoTime()).isEqualTo(closedAt);
  }

  @Test
  void threadsDoNotKeepTheJvmAlive() {
    wire.call(Op.TICK);
    assertThat(Thread.getAllStackTraces().keySet())
        .filteredOn(thread -> thread.getName().startsWith("simulated-pigpiod"))
        .isNotEmpty()
        .allMatch(Thread::isDaemon);
  }

  @Test
  void badSettingsAndFaultsAreRefused() {
    assertThatIllegalArgumentException().isThrownBy(() -> VIRTUAL.withPort(65_536));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> VIRTUAL.withBlockTime(Duration.ofNanos(120)))
        .withMessageContaining("block time");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> VIRTUAL.withCommandTime(Duration.ofNanos(-1)));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> VIRTUAL.withCreateTimePerPulse(Duration.ofDays(1)));
    assertThatIllegalArgumentException().isThrownBy(() -> daemon.failOnce(0));
    assertThatIllegalArgumentException().isThrownBy(() -> daemon.failOnce(1, 0));
  }
}
