package dev.pilcd.kg057;

import static dev.pilcd.kg057.OtherClient.HP;
import static dev.pilcd.kg057.OtherClient.MODES;
import static dev.pilcd.kg057.OtherClient.WVBSY;
import static dev.pilcd.kg057.OtherClient.WVCLR;
import static dev.pilcd.kg057.OtherClient.WVHLT;
import static dev.pilcd.kg057.OtherClient.WVTX;
import static dev.pilcd.kg057.OtherClient.WVTXR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pilcd.bus.mock.MockBus;
import dev.pilcd.error.DisplayException;
import dev.pilcd.error.Health;
import dev.pilcd.kg057.WaveRig.Link;
import dev.pilcd.kg057.sim.SimulatedKg057;
import dev.pilcd.sim.Device;
import java.io.IOException;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Another program uses the panel's pigpiod. */
class OtherClientTest {
  private static final PanelFrame STREAMED = Pictures.noise(1);

  enum Act {
    REPEATS_A_WAVE(true, other -> other.call(WVTXR, other.createBlink(), 0)),
    SENDS_A_WAVE_ONCE(false, other -> other.call(WVTX, other.createBlink(), 0)),
    CLEARS_AND_REPEATS_A_WAVE(
        true,
        other -> {
          other.call(WVCLR, 0, 0);
          other.call(WVTXR, other.createBlink(), 0);
        }),
    CLEARS_AND_CHAINS_WAVES_WITH_OUR_IDS(
        true,
        other -> {
          other.call(WVCLR, 0, 0);
          other.loopForever(IntStream.range(0, 5).map(i -> other.createBlink()).toArray());
        }),
    CHAINS_A_WAVE(true, other -> other.loopForever(other.createBlink())),
    CHAINS_ONLY_A_DELAY(true, other -> other.loopForever(255, 2, 0, 4)),
    REPEATS_A_WAVE_ID_FROM_BEFORE_OUR_START(false, other -> other.call(WVTXR, 0, 0)),
    CLEARS(false, other -> other.call(WVCLR, 0, 0)),
    HALTS(false, other -> other.call(WVHLT, 0, 0)),
    STARTS_HARDWARE_PWM(false, other -> other.call(HP, 18, 1_000, new byte[4])),
    MAKES_LOAD_AN_INPUT(false, other -> other.call(MODES, WaveRig.WIRING.load(), 0));

    private final boolean keepsPlaying;
    private final Consumer<OtherClient> calls;

    Act(boolean keepsPlaying, Consumer<OtherClient> calls) {
      this.keepsPlaying = keepsPlaying;
      this.calls = calls;
    }
  }

  static Stream<Arguments> acts() {
    return Stream.of(Act.values())
        .flatMap(act -> Stream.of(Arguments.of(act, false), Arguments.of(act, true)));
  }

  @ParameterizedTest
  @MethodSource("acts")
  void dispFallsWithin25MsAndCallersGetAnError(Act act, boolean streamed) throws IOException {
    var rig = new WaveRig(Link.TCP);
    try (var daemon = rig.daemon;
        rig.bus;
        var other = new OtherClient(daemon)) {
      DispProbe probe = rig.board.attach(new DispProbe(rig.board));
      Kg057Panel panel = rig.open();
      panel.show(streamed ? STREAMED : PanelFrame.BLACK);
      rig.runFor(act.ordinal());
      long actedAt = rig.board.clock().nanoTime();

      act.calls.accept(other);
      rig.runFor(30);

      assertThat(probe.dispFell - actedAt).isBetween(0L, 25_000_000L);
      assertThatThrownBy(panel::status)
          .isInstanceOf(DisplayException.class)
          .hasMessageContaining("other program");
      assertThatThrownBy(() -> panel.show(Pictures.HEAVY)).isInstanceOf(DisplayException.class);
      rig.runFor(300);
      assertThat(rig.glass.isDisplayOn()).isFalse();
      assertThat(other.call(WVBSY, 0, 0))
          .as("the other wave plays on")
          .isEqualTo(act.keepsPlaying ? 1 : 0);
    }
  }

  @Test
  void aStreamedShowDoesNotHangOnAnotherWave() throws IOException {
    var rig = new WaveRig(Link.TCP);
    try (var daemon = rig.daemon;
        rig.bus;
        var other = new OtherClient(rig.daemon)) {
      Kg057Panel panel = rig.open();
      panel.show(STREAMED);
      Act.REPEATS_A_WAVE.calls.accept(other);

      assertThatThrownBy(() -> panel.show(Pictures.noise(2))).hasMessageContaining("other program");
      assertThat(rig.glass.longestUnscanned()).isLessThan(Duration.ofMillis(25));
    }
  }

  /** On a slow Pi the daemon is building one of our pieces nearly all the time. */
  @Test
  void aWaveThatStartsWhileAPieceIsBuiltIsNoticed() {
    try (var bus = new MockBus()) {
      var glass = SimulatedKg057.attach(bus.board(), WaveRig.WIRING);
      bus.setTiming(WaveRig.PI_3.withCreateTimePerPulse(Duration.ofNanos(1_000)));
      Kg057Panel panel = Kg057Panel.open(bus, WaveRig.WIRING);
      panel.show(STREAMED);
      bus.board()
          .attach(
              new Device(bus.board()) {
                @Override
                protected void onAttach() {
                  setAlarm(now() + 1_500_000);
                }

                @Override
                protected void onAlarm() {
                  bus.waves().stop();
                }
              });

      bus.clock().advance(Duration.ofMillis(25));

      assertThat(glass.isDisplayOn()).isFalse();
      assertThat(panel.health().state()).isEqualTo(Health.State.FAILED);
    }
  }

  /** The wave of the first row raises FRM, so repeating it selects every row. */
  @Test
  void repeatingTheFirstRowIsNoticed() throws IOException {
    var rig = new WaveRig(Link.TCP);
    try (var daemon = rig.daemon;
        rig.bus;
        var other = new OtherClient(rig.daemon)) {
      rig.open();
      other.call(WVTXR, 1, 0);
      rig.runFor(25);

      assertThat(rig.glass.isDisplayOn()).isFalse();
    }
  }

  @Test
  void aProgramThatUsesOnlyItsOwnPinsIsNoTrouble() throws IOException {
    try (var rig = new WaveRig(Link.TCP);
        var other = new OtherClient(rig.daemon)) {
      rig.open().show(Pictures.sharedThirds());
      other.call(MODES, 4, 1);
      rig.runFor(500);

      assertThat(rig.glass.frame()).isEqualTo(Pictures.sharedThirds());
    }
  }
}
