package dev.pilcd.bus.pigpiod;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.pilcd.bus.LineRequest;
import dev.pilcd.bus.PinMap;
import dev.pilcd.error.DisplayException;
import dev.pilcd.wave.WaveEngine;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PigpiodFaultTest {
  private static final int A = 1 << 4;
  private static final LineRequest LINES = new LineRequest("test", PinMap.parse("a=4,b=5"), 0, 0);
  private static final PigpiodSettings HASTY =
      PigpiodSettings.DEFAULT.withTimeout(Duration.ofMillis(500));
  private static final PigpiodSettings PATIENT = HASTY.withTimeout(Duration.ofSeconds(20));

  private ScriptedServer server;

  @BeforeEach
  void start() throws IOException {
    server = new ScriptedServer();
  }

  @AfterEach
  void stop() throws IOException {
    server.close();
  }

  private static int closedPort() throws IOException {
    try (var socket = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      return socket.getLocalPort();
    }
  }

  @Test
  void noDaemon() throws IOException {
    int port = closedPort();
    assertThatThrownBy(() -> PigpiodBus.open("127.0.0.1", port))
        .isInstanceOf(DisplayException.class)
        .hasMessageContainingAll("127.0.0.1:" + port, "sudo systemctl start pigpiod", "Pi 5");
  }

  @Test
  void localhostReachesADaemonThatListensOnIpv6Alone() throws IOException {
    int port = closedPort();
    try (var ipv6 = listenOnIpv6(port);
        var bus = PigpiodBus.open(new PigpiodAddress("localhost", port), PATIENT)) {
      assertThat(bus.version()).isEqualTo(79);
      assertThat(ipv6.take()).hasSize(1);
      assertThatThrownBy(() -> PigpiodBus.open("127.0.0.1", port))
          .hasMessageContaining("Give the host as localhost");
    }
  }

  private static ScriptedServer listenOnIpv6(int port) {
    try {
      return new ScriptedServer(new InetSocketAddress("::1", port));
    } catch (IOException unavailable) {
      return abort("This machine has no IPv6 loopback.");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"HTTP/1.1 400 Bad Request\r\n\r\n", "hello\n"})
  void somethingElseOnThePort(String answer) {
    server.babble(answer.getBytes(US_ASCII));
    assertThatThrownBy(() -> PigpiodBus.open(server.address(), HASTY))
        .isInstanceOf(DisplayException.class)
        .hasMessageContaining("does not answer as pigpiod does");
    assertThat(server.sawClientLeave()).isTrue();
  }

  @Test
  void anEchoIsNotPigpiod() {
    server.answer(ScriptedServer.PIGPV, 0);
    assertThatThrownBy(() -> PigpiodBus.open(server.address(), PATIENT))
        .hasMessageContaining("gave no version");
  }

  @Test
  void anOldDaemonServesPinsButNoWaves() {
    server.answer(ScriptedServer.PIGPV, 77);
    try (var bus = PigpiodBus.open(server.address(), PATIENT)) {
      bus.claim(LINES, () -> {});
      assertThatThrownBy(bus::waves).hasMessageContainingAll("v77", "v78");
    }
  }

  @Test
  void afterATimeOutALateReplyIsNeverUsed() {
    try (var bus = PigpiodBus.open(server.address(), HASTY)) {
      bus.claim(LINES, () -> {});
      server.hangAt(ScriptedServer.BR1);
      assertThatThrownBy(() -> bus.read(A))
          .isInstanceOf(DisplayException.class)
          .hasMessageContainingAll("did not answer within 500 ms", "restart pigpiod");
      server.resume();
      assertThat(server.sawClientLeave()).isTrue();
      assertThatThrownBy(() -> bus.read(A)).hasMessageContaining("did not answer");
      assertThatThrownBy(() -> bus.write(A, 0)).hasMessageContaining("did not answer");
    }
  }

  @Test
  void aWriteTimesOutToo() throws IOException {
    server.hangAt(ScriptedServer.MODES);
    var address = new InetSocketAddress("127.0.0.1", server.address().port());
    try (var socket = TimedSocket.connect(address, 20_000_000_000L)) {
      // Zeros are MODES requests, and these are more than any socket buffer takes.
      var flood = ByteBuffer.allocateDirect(32 << 20);
      assertThatThrownBy(() -> socket.exchange(flood, ByteBuffer.allocate(0), 100_000_000))
          .isInstanceOf(SocketTimeoutException.class);
      assertThat(flood.remaining()).isPositive();
    }
  }

  @Test
  void whenTheDaemonGoesAwayClosingStillFinishesEveryDisplay() throws IOException {
    var bus = PigpiodBus.open(server.address(), PATIENT);
    var finished = new boolean[1];
    bus.claim(new LineRequest("other", PinMap.parse("c=6"), 0, 0), () -> finished[0] = true);
    bus.claim(LINES, () -> bus.write(A, A));
    WaveEngine waves = bus.waves();
    server.close();
    assertThatThrownBy(() -> bus.read(A))
        .isInstanceOf(DisplayException.class)
        .hasMessageContaining("was lost");
    assertThatThrownBy(bus::close).hasMessageContaining("was lost");
    assertThat(finished[0]).isTrue();
    bus.close();
    assertThatIllegalStateException().isThrownBy(waves::busy);
    assertThatIllegalStateException().isThrownBy(bus::waves);
  }

  @Test
  void aPinThatIsNotPermittedFailsTheClaimBeforeAnyPinMoves() {
    try (var bus = PigpiodBus.open(server.address(), PATIENT)) {
      server.take();
      server.answer(ScriptedServer.MODES, pin -> pin == 5 ? -41 : 0);
      assertThatThrownBy(() -> bus.claim(LINES, () -> {}))
          .isInstanceOf(DisplayException.class)
          .hasMessageContainingAll("pin 5", "not permitted", "-x");
      assertThat(server.take()).hasSize(4).allMatch(r -> r.endsWith("00000000 00000000"));
      bus.claim(new LineRequest("test", PinMap.parse("a=4"), 0, 0), () -> {});
    }
  }

  @Test
  void interruptsBeforeAndDuringACallDoNoHarmAndStaySet() {
    Thread caller = Thread.currentThread();
    server.answer(
        ScriptedServer.BR1,
        any -> {
          caller.interrupt();
          return A;
        });
    caller.interrupt();
    try (var bus = PigpiodBus.open(server.address(), PATIENT)) {
      bus.claim(LINES, () -> {});
      for (int i = 0; i < 100; i++) {
        assertThat(Thread.interrupted()).isTrue();
        assertThat(bus.read(A)).isEqualTo(A);
      }
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }
}
