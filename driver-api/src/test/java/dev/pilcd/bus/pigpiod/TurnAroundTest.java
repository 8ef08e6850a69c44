package dev.pilcd.bus.pigpiod;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.pilcd.bus.Claim;
import dev.pilcd.bus.LineRequest;
import dev.pilcd.bus.PinMap;
import dev.pilcd.bus.Sequence;
import dev.pilcd.sim.Board;
import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The requests that turn a line around, in pigpio's own numbers. */
class TurnAroundTest {
  private static final int LINE = 1 << 4;
  private static final String PULL_UP = "02000000 04000000 02000000 00000000";
  private static final String INPUT = "00000000 04000000 00000000 00000000";
  private static final String OUTPUT = "00000000 04000000 01000000 00000000";
  private static final String SET = "0e000000 10000000 00000000 00000000";
  private static final String CLEAR = "0c000000 10000000 00000000 00000000";

  private ScriptedServer server;
  private PigpiodBus bus;
  private Claim claim;

  @BeforeEach
  void connect() throws IOException {
    server = new ScriptedServer();
    var settings = new PigpiodSettings(Duration.ofSeconds(20), new Board().clock());
    bus = PigpiodBus.open(server.address(), settings);
    claimLow();
    server.take();
  }

  @AfterEach
  void close() throws IOException {
    bus.close();
    server.close();
  }

  @Test
  void aLineIsPulledUpOnceAndLatchedBeforeItDrives() {
    bus.turnToInput(LINE);
    bus.play(new Sequence().turnToOutput(LINE, LINE).low(LINE).turnToInput(LINE));
    assertThat(server.take()).containsExactly(PULL_UP, INPUT, SET, OUTPUT, CLEAR, INPUT);
  }

  @Test
  void aLineCanBeWrittenOnlyWhileItIsAnOutput() {
    bus.turnToInput(LINE);
    assertThatIllegalStateException().isThrownBy(() -> bus.write(LINE, LINE));
    bus.turnToOutput(LINE, 0);
    bus.write(LINE, LINE);
    assertThat(server.take()).endsWith(OUTPUT, SET);
  }

  /** Another client may have used the line in between. */
  @Test
  void aNewClaimTrustsNeitherTheOldLevelNorTheOldPull() {
    bus.turnToInput(LINE);
    claim.close();
    server.take();
    claimLow();
    bus.turnToInput(LINE);
    assertThat(server.take()).endsWith(CLEAR, OUTPUT, PULL_UP, INPUT);
  }

  private void claimLow() {
    claim = bus.claim(new LineRequest("test", PinMap.parse("a=4"), 0, 0), () -> {});
  }
}
