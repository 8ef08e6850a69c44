package dev.pilcd.kg057;

import static dev.pilcd.error.Health.State.FAILED;
import static dev.pilcd.error.Health.State.LOST;
import static dev.pilcd.error.Health.State.OK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pilcd.error.ConnectionLostException;
import dev.pilcd.error.Health;
import dev.pilcd.kg057.WaveRig.Link;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** pigpiod goes away under an open panel. */
class OutageTest {
  private static final PanelFrame NOISE = Pictures.noise(9);

  private final WaveRig rig = new WaveRig(Link.TCP);
  private final DispProbe probe = rig.board.attach(new DispProbe(rig.board));
  private final Kg057Panel panel = rig.open();
  private final List<Health.State> heard = new ArrayList<>();

  @BeforeEach
  void listen() {
    panel.onHealthChange(health -> heard.add(health.state()));
  }

  @AfterEach
  void close() {
    rig.close(/* unscanned= */ Duration.ofSeconds(4));
  }

  @ParameterizedTest
  @CsvSource({"false, 0", "false, 3000", "true, 170"})
  void afterARestartDispFallsFirstAndThenThePictureIsBack(boolean streamed, int outageMillis) {
    PanelFrame picture = streamed ? NOISE : Pictures.HEAVY;
    panel.show(picture);

    rig.daemon.close();
    rig.runFor(outageMillis);
    rig.startDaemonAgain();
    long backAt = rig.board.clock().nanoTime();
    probe.firstFrm = -1;
    rig.runFor(500);

    assertThat(probe.dispFell - backAt).isBetween(0L, 51_000_000L);
    assertThat(probe.firstFrm).isGreaterThan(probe.dispFell);
    assertThat(rig.glass.frame()).isEqualTo(picture);
    assertThat(heard).containsExactly(LOST, OK);
  }

  @Test
  void callsDuringAnOutageFailAndTheLastPictureAppearsAfterwards() {
    rig.daemon.close();

    assertThatThrownBy(() -> panel.show(NOISE)).isInstanceOf(ConnectionLostException.class);
    assertThatThrownBy(() -> panel.show(Pictures.HEAVY))
        .isInstanceOf(ConnectionLostException.class);
    assertThatThrownBy(panel::status).isInstanceOf(ConnectionLostException.class);
    assertThat(panel.health().fault()).containsInstanceOf(ConnectionLostException.class);
    rig.startDaemonAgain();
    rig.runFor(500);

    assertThat(rig.glass.frame()).isEqualTo(Pictures.HEAVY);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aDroppedConnectionNeverLeavesThePanelUnscanned(boolean streamed) {
    PanelFrame picture = streamed ? NOISE : Pictures.HEAVY;
    panel.show(picture);

    rig.daemon.dropConnections();
    rig.runFor(600);

    assertThat(rig.glass.frame()).isEqualTo(picture);
    assertThat(rig.glass.longestUnscanned()).isLessThan(Duration.ofMillis(1));
    assertThat(heard).containsExactly(LOST, OK);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aPanelThatAnotherRunHasTakenIsNeverTakenBack(boolean daemonRestarts) {
    if (daemonRestarts) {
      rig.daemon.close();
      rig.startDaemonAgain();
    } else {
      rig.daemon.dropConnections();
      rig.board.clock().delay(410_000_000);
    }
    try (var second = rig.connect()) {
      Kg057Panel.open(second, WaveRig.WIRING).show(Pictures.HEAVY);
      long dispFell = probe.dispFell;
      rig.runFor(200);

      assertThat(probe.dispFell).isEqualTo(dispFell);
      assertThat(rig.glass.frame()).isEqualTo(Pictures.HEAVY);
    }
    rig.runFor(1_500);

    assertThat(rig.glass.isDisplayOn()).isFalse();
    assertThat(heard).containsExactly(LOST, FAILED);
    assertThatThrownBy(() -> panel.show(NOISE)).hasMessageContaining("took the KG057 over");
  }

  @Test
  void closingJustAfterARestartReconnectsToLowerDisp() {
    rig.daemon.close();
    rig.startDaemonAgain();

    rig.bus.close();

    assertThat(rig.glass.isDisplayOn()).isFalse();
  }

  @Test
  void theLogSaysOnceThatDispMayBeHighAndNeverThatThePanelIsOff() {
    var log = new ByteArrayOutputStream();
    PrintStream err = System.err;
    System.setErr(new PrintStream(log, true, StandardCharsets.UTF_8));
    try {
      rig.daemon.close();
      rig.runFor(2_000);
    } finally {
      System.setErr(err);
    }
    rig.startDaemonAgain();

    assertThat(log.toString(StandardCharsets.UTF_8).lines())
        .singleElement()
        .asString()
        .contains("The KG057 is lost", "may be high with no scan")
        .doesNotContain("turned off");
  }
}
