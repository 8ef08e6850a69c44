package dev.pilcd.bus.pigpiod;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pilcd.bus.LineRequest;
import dev.pilcd.bus.PinMap;
import dev.pilcd.error.ConnectionLostException;
import dev.pilcd.error.Reconnection;
import dev.pilcd.sim.Board;
import dev.pilcd.sim.pigpiod.SimulatedPigpiod;
import dev.pilcd.sim.pigpiod.SimulatedPigpiodSettings;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ReconnectTest {
  private static final int OUT = 1 << 4;
  private static final int HIGH = 1 << 5;
  private static final int TURNED = 1 << 6;
  private static final SimulatedPigpiodSettings VIRTUAL =
      SimulatedPigpiodSettings.DEFAULT.withFollowWallClock(false);

  private Board board = new Board();
  private SimulatedPigpiod daemon = SimulatedPigpiod.start(board, VIRTUAL);
  private final PigpiodBus bus =
      PigpiodBus.open(
          new PigpiodAddress(daemon.host(), daemon.port()),
          PigpiodSettings.DEFAULT.withTimeout(Duration.ofSeconds(1)));
  private final Reconnection reconnection = bus.reconnection().orElseThrow();

  @BeforeEach
  void claim() {
    bus.claim(
        new LineRequest("test", PinMap.parse("out=4,high=5,turned=6"), TURNED, HIGH), () -> {});
    bus.turnToOutput(TURNED, 0);
    bus.write(OUT | HIGH, OUT);
  }

  @AfterEach
  void close() {
    bus.close();
    daemon.close();
  }

  private void restartDaemon() {
    daemon.close();
    assertThatThrownBy(() -> bus.read(OUT)).isInstanceOf(ConnectionLostException.class);
    assertThatThrownBy(() -> bus.write(OUT, 0)).isInstanceOf(ConnectionLostException.class);
    daemon = SimulatedPigpiod.start(board, VIRTUAL.withPort(daemon.port()));
  }

  @Test
  void theNextCallReconnectsAndMovesNoLineThatIsStillAnOutput() {
    restartDaemon();

    assertThat(bus.read(OUT | HIGH)).isEqualTo(OUT);
    assertThat(reconnection.losses()).isOne();
    bus.write(OUT | TURNED, TURNED);
    assertThat(board.levels()).isEqualTo(TURNED);
  }

  @Test
  void afterARebootOutputsStartAsClaimedButALineThatAChipMayDriveWaits() {
    board = new Board();
    restartDaemon();

    reconnection.check();

    assertThat(board.hostOutputs()).isEqualTo(OUT | HIGH);
    assertThat(board.levels() & (OUT | HIGH)).isEqualTo(HIGH);
    assertThatIllegalStateException().isThrownBy(() -> bus.write(TURNED, 0));
    bus.turnToOutput(TURNED, 0);
    assertThat(board.hostOutputs()).isEqualTo(OUT | HIGH | TURNED);
  }

  @Test
  void afterATimeOutCallsDoNotWaitForTheDaemonAgainAndACheckReconnects() {
    daemon.hang();
    assertThatThrownBy(() -> bus.read(OUT)).hasMessageContaining("did not answer");
    daemon.resume();

    // Had it dialled, it would have got through.
    assertThatThrownBy(() -> bus.read(OUT)).isInstanceOf(ConnectionLostException.class);
    reconnection.check();

    assertThat(bus.read(OUT)).isEqualTo(OUT);
  }

  @Test
  void aCheckFindsALossThatNoCallHasMet() {
    daemon.dropConnections();

    assertThatThrownBy(reconnection::check).isInstanceOf(ConnectionLostException.class);
    reconnection.check();
    bus.close();

    assertThatIllegalStateException().isThrownBy(reconnection::check);
  }
}
