package dev.pilcd.bus.pigpiod;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import dev.pilcd.bus.LineRequest;
import dev.pilcd.bus.PinMap;
import dev.pilcd.bus.Sequence;
import dev.pilcd.sim.Board;
import dev.pilcd.wave.Pulses;
import dev.pilcd.wave.WaveChain;
import dev.pilcd.wave.WaveEngine;
import dev.pilcd.wave.WaveMemoryException;
import dev.pilcd.wave.WaveMode;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The bytes that the bus sends, word by word. */
class PigpiodWireTest {
  private static final int A = 1 << 4;
  private static final int B = 1 << 17;
  private static final int IN = 1 << 27;
  private static final String SET_A = "0e000000 10000000 00000000 00000000";
  private static final String CLEAR_A = "0c000000 10000000 00000000 00000000";
  private static final String READ = "0a000000 00000000 00000000 00000000";
  private static final String WVNEW = "35000000 00000000 00000000 00000000";

  private final Board board = new Board();
  private final Pulses pulses = new Pulses(2).add(A, B, 0).add(0, A, 258);
  private ScriptedServer server;
  private PigpiodBus bus;
  private List<String> opening;

  @BeforeEach
  void connect() throws IOException {
    server = new ScriptedServer();
    server.answer(ScriptedServer.MODEG, pin -> pin == 4 ? 4 : 0);
    bus =
        PigpiodBus.open(
            server.address(), new PigpiodSettings(Duration.ofSeconds(20), board.clock()));
    bus.claim(new LineRequest("test", PinMap.parse("a=4,b=17,in=27"), IN, B), () -> {});
    opening = server.take();
  }

  @AfterEach
  void close() throws IOException {
    bus.close();
    server.close();
  }

  private WaveEngine clearedWaves() {
    bus.waves().clear();
    assertThat(server.take()).containsExactly("1b000000 00000000 00000000 00000000");
    return bus.waves();
  }

  @Test
  void aClaimTriesEachPinThenSetsLatchesBeforeModes() {
    assertThat(opening)
        .containsExactly(
            "1a000000 00000000 00000000 00000000",
            "01000000 04000000 00000000 00000000",
            "01000000 11000000 00000000 00000000",
            "01000000 1b000000 00000000 00000000",
            "00000000 04000000 04000000 00000000",
            "00000000 11000000 00000000 00000000",
            "00000000 1b000000 00000000 00000000",
            "02000000 1b000000 02000000 00000000",
            "00000000 1b000000 00000000 00000000",
            "0e000000 00000200 00000000 00000000",
            CLEAR_A,
            "00000000 04000000 01000000 00000000",
            "00000000 11000000 01000000 00000000");
    bus.close();
    assertThat(server.sawClientLeave()).isTrue();
    assertThat(server.take()).isEmpty();
  }

  @Test
  void aSequenceIsOneRoundTrip() {
    server.answer(ScriptedServer.BR1, 0x8000_0000 | IN);
    server.answerOnlyAfter(6);
    var steps = new Sequence().high(A | B).pause(1_001).read(IN).low(A).pause(10_000_000).read(A);
    bus.play(steps);
    assertThat(server.take())
        .containsExactly(
            SET_A,
            "2e000000 02000000 00000000 00000000",
            READ,
            CLEAR_A,
            "2e000000 10270000 00000000 00000000",
            READ);
    assertThat(steps.reading(0)).isEqualTo(IN);
    assertThat(steps.reading(1)).isZero();
  }

  @Test
  void aLongPauseIsWaitedOnTheClock() {
    bus.play(new Sequence().high(A).pause(50_000_000).low(A));
    assertThat(server.take()).containsExactly(SET_A, CLEAR_A);
    assertThat(board.clock().nanoTime()).isEqualTo(50_000_000);
  }

  @Test
  void writesThatChangeNothingAreSkippedUntilWavesMayMoveTheLines() {
    bus.write(A, 0);
    assertThat(server.take()).isEmpty();
    bus.waves();
    bus.play(new Sequence().low(A).low(A));
    bus.write(A, 0);
    assertThat(server.take()).containsExactly(CLEAR_A, CLEAR_A);
  }

  @Test
  void aWriteThatFailedIsSentAgain() {
    server.answer(ScriptedServer.BS1, -42);
    assertThatThrownBy(() -> bus.write(A, A)).hasMessageContaining("BS1 on pins 4");
    server.answer(ScriptedServer.BS1, 0);
    bus.write(A, A);
    assertThat(server.take()).containsExactly(SET_A, SET_A);
  }

  @Test
  void aWriteToAnInputIsRefusedBeforeAnyPinMoves() {
    assertThatIllegalStateException()
        .isThrownBy(() -> bus.play(new Sequence().high(A).turnToInput(B).low(B)))
        .withMessageContaining("Pin 17 is an input");
    assertThat(server.take()).isEmpty();
  }

  @Test
  void aHugeSequencePassesSmallSocketBuffersWithItsReadsInOrder() {
    var reads = new int[1];
    server.answer(ScriptedServer.BR1, any -> reads[0]++ % 3 == 0 ? IN : 0);
    var steps = new Sequence();
    for (int i = 0; i < 7_000; i++) {
      steps.high(A).read(IN).low(A);
    }
    bus.play(steps);
    assertThat(server.take()).hasSize(21_000);
    for (int i = 0; i < 7_000; i++) {
      assertThat(steps.reading(i)).isEqualTo(i % 3 == 0 ? IN : 0);
    }
  }

  @Test
  void aWaveIsCreatedInOneRoundTrip() {
    WaveEngine waves = clearedWaves();
    String add =
        "1c000000 00000000 00000000 18000000"
            + " 10000000 00000200 00000000 00000000 10000000 02010000";
    server.answer(ScriptedServer.WVCRE, 7);
    server.answerOnlyAfter(3);
    assertThat(waves.create(pulses)).isEqualTo(7);
    assertThat(server.take()).containsExactly(WVNEW, add, "31000000 00000000 00000000 00000000");
    server.answerOnlyAfter(3);
    waves.createPadded(pulses, 25);
    assertThat(server.take()).containsExactly(WVNEW, add, "76000000 19000000 00000000 00000000");
  }

  @Test
  void theOtherWaveCalls() {
    WaveEngine waves = clearedWaves();
    for (WaveMode mode : WaveMode.values()) {
      waves.send(5, mode);
    }
    waves.play(new WaveChain().loopStart().wave(5).loopForever());
    assertThat(waves.busy()).isFalse();
    waves.stop();
    waves.delete(5);
    assertThat(server.take())
        .containsExactly(
            "64000000 05000000 00000000 00000000",
            "64000000 05000000 01000000 00000000",
            "64000000 05000000 02000000 00000000",
            "64000000 05000000 03000000 00000000",
            "5d000000 00000000 00000000 05000000 ff0005ff 03",
            "20000000 00000000 00000000 00000000",
            "21000000 00000000 00000000 00000000",
            "32000000 05000000 00000000 00000000");
  }

  @ParameterizedTest
  @CsvSource({"3, 3", "9999, -1", "9998, -2"})
  void tellsWhichWavePlays(int reply, int wave) {
    server.answer(ScriptedServer.WVTAT, reply);
    assertThat(bus.waves().playing()).isEqualTo(wave);
  }

  @ParameterizedTest
  @CsvSource({"-67, control blocks", "-68, data words", "-70, wave ids"})
  void aWaveThatDoesNotFitLeavesNoPulsesStaged(int error, String resource) {
    server.answer(ScriptedServer.WVCRE, error);
    assertThatThrownBy(() -> bus.waves().create(pulses))
        .isInstanceOf(WaveMemoryException.class)
        .hasMessageContaining(resource);
    assertThat(server.take()).endsWith(WVNEW);
  }

  @Test
  void aWaveThatLostPinsIsDeleted() {
    server.answer(ScriptedServer.WVAG, -42);
    server.answer(ScriptedServer.WVCRE, 7);
    assertThatThrownBy(() -> bus.waves().create(pulses)).hasMessageContaining("not permitted");
    assertThat(server.take()).contains("32000000 07000000 00000000 00000000");
  }

  @Test
  void anIdPastTheLimitIsGivenBack() {
    server.answer(ScriptedServer.WVCRE, 250);
    assertThatThrownBy(() -> bus.waves().create(pulses)).isInstanceOf(WaveMemoryException.class);
    assertThat(server.take()).endsWith("32000000 fa000000 00000000 00000000");
  }

  @Test
  void wrongWavesNeverReachTheDaemon() {
    WaveEngine waves = bus.waves();
    List<Runnable> calls =
        List.of(
            () -> waves.create(new Pulses(1)),
            () -> waves.create(new Pulses(1).add(1 << 5, 0, 0)),
            () -> waves.create(new Pulses(1).add(A, 0, -1)),
            () -> waves.createPadded(pulses, 0),
            () -> waves.createPadded(pulses, 101),
            () -> waves.play(new WaveChain()));
    calls.forEach(call -> assertThatIllegalArgumentException().isThrownBy(call::run));
    assertThat(server.take()).isEmpty();
  }

  @Test
  void streamingAllocatesNothing() {
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    WaveEngine waves = bus.waves();
    int rounds = 500;
    long bytes = Long.MAX_VALUE;
    // The JIT compiler may allocate in any one attempt.
    for (int attempt = 0; attempt < 30 && bytes >= rounds; attempt++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int round = 0; round < rounds; round++) {
        int wave = waves.createPadded(pulses, 25);
        waves.send(wave, WaveMode.REPEAT_SYNC);
        waves.playing();
        waves.delete(wave);
      }
      bytes = Math.min(bytes, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertThat(bytes).isLessThan(rounds);
  }
}
