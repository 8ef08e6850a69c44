package dev.pilcd.kg057;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pilcd.bus.LineRequest;
import dev.pilcd.bus.PinMap;
import dev.pilcd.bus.mock.MockBus;
import dev.pilcd.error.DisplayException;
import dev.pilcd.error.Health;
import dev.pilcd.kg057.WaveRig.Link;
import dev.pilcd.kg057.sim.SimulatedKg057;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class LifeCycleTest {
  private static final PanelFrame NOISE = Pictures.noise(3);

  private static void assertOff(WaveRig rig) {
    rig.runFor(2);
    assertThat(rig.board.levels()).isZero();
    assertThat(rig.glass.isScanning()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"MOCK, false", "MOCK, true", "TCP, false", "TCP, true"})
  void scansBeforeDispRisesAndAfterItFalls(Link link, boolean streamed) {
    try (var rig = new WaveRig(link)) {
      DispProbe probe = rig.board.attach(new DispProbe(rig.board));
      try (Kg057Panel panel = rig.open()) {
        assertThat(rig.glass.isDisplayOn()).isTrue();
        panel.show(streamed ? NOISE : Pictures.HEAVY);
      }
      assertThat(probe.dispRose - probe.firstFrm).isGreaterThan(50_000_000);
      assertThat(probe.lastFrm - probe.dispFell).isGreaterThan(100_000_000 - 17_300_000);
      assertOff(rig);
    }
  }

  @ParameterizedTest
  @EnumSource
  void closingTheBusFirstEndsThePanelInOrder(Link link) {
    try (var rig = new WaveRig(link)) {
      Kg057Panel panel = rig.open();
      panel.show(NOISE);
      rig.bus.close();

      assertOff(rig);
      panel.close();
      assertThatIllegalStateException().isThrownBy(() -> panel.show(NOISE));
    }
  }

  @ParameterizedTest
  @EnumSource
  void anInterruptedThreadClosesThePanelAllTheSame(Link link) {
    try (var rig = new WaveRig(link)) {
      Kg057Panel panel = rig.open();
      Thread.currentThread().interrupt();
      panel.close();

      assertThat(Thread.interrupted()).isTrue();
      assertOff(rig);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void aFaultWhileStreamingLowersDispUntilThePictureIsBack(int nth) {
    try (var rig = new WaveRig(Link.MOCK)) {
      Kg057Panel panel = rig.open();
      panel.show(NOISE);

      DispProbe probe = rig.board.attach(new DispProbe(rig.board));
      rig.mock.failOnce(nth);
      rig.runFor(10);

      assertThat(probe.dispRose - probe.dispFell).isGreaterThan(150_000_000);
      assertThat(panel.health().isOk()).isTrue();
      assertThat(rig.glass.frame()).isEqualTo(NOISE);
    }
  }

  @Test
  void aPanelWhoseCallFailedCanBeOpenedAgainWithoutClosingIt() {
    try (var rig = new WaveRig(Link.MOCK)) {
      Kg057Panel panel = rig.open();
      rig.mock.failOnce(1);
      assertThatThrownBy(() -> panel.show(NOISE)).hasMessageContaining("injected");

      rig.open().show(Pictures.HEAVY);

      assertThat(rig.glass.frame()).isEqualTo(Pictures.HEAVY);
      assertThat(panel.health().state()).isEqualTo(Health.State.CLOSED);
    }
  }

  @Test
  void ifDispCannotBeLoweredTheScanIsLeftRunningAndTheNextRunTakesOver() {
    try (var rig = new WaveRig(Link.MOCK)) {
      Kg057Panel panel = rig.open();
      panel.show(NOISE);
      rig.mock.failFrom(1);
      assertThatThrownBy(panel::close).isInstanceOf(DisplayException.class);
      rig.runFor(50);
      assertThat(rig.glass.isScanning()).isTrue();

      rig.mock.stopFailing();
      rig.open().show(Pictures.HEAVY);
      assertThat(rig.glass.frame()).isEqualTo(Pictures.HEAVY);
    }
  }

  @Test
  void lowersDispWhenSomethingElseStopsTheScan() {
    try (var bus = new MockBus()) {
      var glass = SimulatedKg057.attach(bus.board(), WaveRig.WIRING);
      Kg057Panel panel = Kg057Panel.open(bus, WaveRig.WIRING);
      bus.clock().advance(Duration.ofMillis(1));
      bus.waves().stop();
      bus.clock().advance(Duration.ofSeconds(1));

      assertThat(glass.longestUnscanned()).isBetween(Duration.ofMillis(1), Duration.ofMillis(26));
      assertThatThrownBy(panel::status).hasMessageContaining("Something has stopped");
    }
  }

  @Test
  void refusesATakenPinBeforeAnyPinMoves() {
    try (var rig = new WaveRig(Link.MOCK)) {
      rig.bus.claim(new LineRequest("LED", PinMap.parse("anode=25"), 0, 0), () -> {});

      assertThatIllegalArgumentException().isThrownBy(rig::open).withMessageContaining("Pin 25");
      assertThat(rig.board.hostOutputs()).isEqualTo(1 << 25);
    }
  }

  @Test
  void refusesASecondPanelAndLeavesTheFirstAlone() {
    var other = new Kg057Wiring(2, 3, 4, 5, 6, 7, 8, 9);
    try (var rig = new WaveRig(Link.MOCK)) {
      Kg057Panel panel = rig.open();
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Kg057Panel.open(rig.bus, other))
          .withMessageContaining("already scans a KG057");
      panel.show(NOISE);
      assertThat(rig.glass.frame()).isEqualTo(NOISE);
    }
  }

  @Test
  void framesFromSeveralThreadsAppearWhole() {
    List<PanelFrame> pictures = List.of(NOISE, Pictures.HEAVY, Pictures.noise(4));
    try (var rig = new WaveRig(Link.MOCK)) {
      Kg057Panel panel = rig.open();
      var scanned = new ArrayList<PanelFrame>();
      rig.glass.onFrame(scanned::add);

      pictures.stream()
          .map(
              each ->
                  CompletableFuture.runAsync(() -> panel.show(each), r -> new Thread(r).start()))
          .toList()
          .forEach(CompletableFuture::join);

      assertThat(scanned).containsAll(pictures);
      assertThat(rig.glass.frame()).isIn(pictures);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "cp=1,load=2,frm=3,disp=4,d0=5,d1=6,d2=7 | No pin is given for d3",
        "cp=1,load=1,frm=3,disp=4,d0=5,d1=6,d2=7,d3=8 | both cp and load",
        "cp=1,load=2,frm=3,disp=40,d0=5,d1=6,d2=7,d3=8 | Pin 40 for disp is out of range",
        "cp=1,load=2,frm=3,disp=4,d0=5,d1=6,d2=7,d4=8 | no signal 'd4'"
      })
  void refusesWrongWiring(String pins, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Kg057Wiring.parse(pins))
        .withMessageContaining(message);
  }
}
