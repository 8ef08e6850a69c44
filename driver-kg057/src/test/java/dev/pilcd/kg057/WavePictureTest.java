package dev.pilcd.kg057;

import static dev.pilcd.kg057.ScanStatus.Mode.RESIDENT;
import static dev.pilcd.kg057.ScanStatus.Mode.STREAMED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.pilcd.bus.mock.MockBus;
import dev.pilcd.kg057.WaveRig.Link;
import dev.pilcd.kg057.sim.SimulatedKg057;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class WavePictureTest {
  private static final PanelFrame DASHBOARD = Pictures.dashboard("21.5°C", "48.9 %", 63, true);
  private static final PanelFrame BARS = PanelFrame.of((x, y) -> (x + y) / 40 % 2 == 0);

  static Stream<Arguments> pictures() {
    return Stream.of(
        Arguments.of("white", PanelFrame.of((x, y) -> true), RESIDENT),
        Arguments.of("corners", PanelFrame.of((x, y) -> x % 319 == 0 && y % 239 == 0), RESIDENT),
        Arguments.of("heaviest rows", Pictures.HEAVY, RESIDENT),
        Arguments.of("65 rows of noise", Pictures.distinctRows(65), RESIDENT),
        Arguments.of("63 of the heaviest rows", Pictures.heaviestRows(63), RESIDENT),
        Arguments.of("shared halves", Pictures.sharedHalves(), RESIDENT),
        Arguments.of("shared thirds and a loop", Pictures.sharedThirds(), RESIDENT),
        Arguments.of("stacked readings", DASHBOARD, RESIDENT),
        Arguments.of("readings abreast", Pictures.dashboard("21.5°C", "48%", 9, false), RESIDENT),
        Arguments.of("80 rows of noise", Pictures.distinctRows(80), STREAMED),
        Arguments.of("sparse noise", Pictures.noise(1, 0.05), STREAMED),
        Arguments.of("noise", Pictures.noise(1), STREAMED));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("pictures")
  void showsEveryDotEvenly(String name, PanelFrame picture, ScanStatus.Mode mode) {
    for (Kg057Settings settings : List.of(Kg057Settings.DEFAULT, WaveRig.FAST)) {
      try (var rig = new WaveRig(Link.MOCK)) {
        Kg057Panel panel = rig.open(settings);
        panel.show(picture);
        assertThat(rig.glass.frame()).isEqualTo(picture);

        rig.runFor(40);
        assertThat(rig.glass.frame()).isEqualTo(picture);
        assertThat(rig.glass.worstLoadSpread()).isLessThan(0.02);
        assertThat(panel.status().mode()).isEqualTo(mode);
        assertThat(panel.status().underruns()).isZero();
        assertThat(panel.status().frameRate())
            .isCloseTo(rig.glass.frameRate(), withinPercentage(1));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void changesBetweenResidentAndStreamedPictures(Link link) {
    PanelFrame next = Pictures.dashboard("-3.0°C", "97.2 %", 12, true);
    PanelFrame full = Pictures.distinctRows(65);
    try (var rig = new WaveRig(link)) {
      Kg057Panel panel = rig.open();
      for (PanelFrame picture :
          List.of(DASHBOARD, next, Pictures.noise(1), Pictures.noise(2), full, DASHBOARD, full)) {
        panel.show(picture);
        assertThat(rig.glass.frame()).isEqualTo(picture);
      }
    }
  }

  @Property(tries = 8, seed = "57", shrinking = ShrinkingMode.OFF)
  void anyPictureCanFollowAnyOtherAtAnyMoment(
      @ForAll @Size(4) List<@IntRange(min = 1, max = 140) Integer> distinctRows,
      @ForAll @IntRange(max = 17_000_000) int pauseNanos,
      @ForAll boolean fastClock) {
    try (var rig = new WaveRig(Link.MOCK)) {
      Kg057Panel panel = rig.open(Kg057Settings.DEFAULT.withFastClock(fastClock));
      for (int rows : distinctRows) {
        rig.board.clock().advance(Duration.ofNanos(pauseNanos));
        panel.show(Pictures.distinctRows(rows));
        assertThat(rig.glass.frame()).isEqualTo(Pictures.distinctRows(rows));
      }
    }
  }

  @Test
  void neverScansAMixOfTwoStreamedPictures() {
    List<PanelFrame> pictures = List.of(Pictures.noise(1), Pictures.noise(2), Pictures.noise(3));
    try (var rig = new WaveRig(Link.MOCK)) {
      Kg057Panel panel = rig.open(WaveRig.FAST);
      panel.show(pictures.get(0));
      var scanned = new ArrayList<PanelFrame>();
      rig.glass.onFrame(scanned::add);
      long longFrames = rig.glass.longFrames();

      pictures.forEach(panel::show);

      assertThat(scanned.stream().distinct()).containsExactlyElementsOf(pictures);
      assertThat(rig.glass.longFrames()).isEqualTo(longFrames);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "440, false, 57.5, 58.5",
    "550, false, 46, 47",
    "364, false, 69.5, 70.5",
    "250, false, 70, 80",
    "440, true, 70, 80",
    "550, true, 70, 80",
    "250, true, 70, 80"
  })
  void reachesTheRateThatTheDmaAllows(int blockNanos, boolean fast, double least, double most) {
    try (var rig =
        new WaveRig(Link.MOCK, WaveRig.PI_3.withBlockTime(Duration.ofNanos(blockNanos)))) {
      rig.open(Kg057Settings.DEFAULT.withFastClock(fast)).show(BARS);
      assertThat(rig.glass.frameRate()).isBetween(least, most);
    }
  }

  @Test
  void streamsALightFrameInSpecWithTheFastClock() {
    try (var rig = new WaveRig(Link.MOCK)) {
      Kg057Panel panel = rig.open(WaveRig.FAST);
      panel.show(Pictures.noise(1, 0.05));
      assertThat(panel.status().mode()).isEqualTo(STREAMED);
      assertThat(rig.glass.frameRate()).isBetween(70.0, 80.0);
    }
  }

  @Test
  void streamsWhereALongChainWouldStopTheScanTooLong() {
    var slowChains = WaveRig.PI_3.withChainTimePerEntry(Duration.ofNanos(3_000));
    try (var rig = new WaveRig(Link.MOCK, slowChains)) {
      Kg057Panel panel = rig.open();
      panel.show(Pictures.sharedHalves());
      assertThat(panel.status().mode()).isEqualTo(STREAMED);
      panel.show(Pictures.HEAVY);
      assertThat(panel.status().mode()).isEqualTo(RESIDENT);
    }
  }

  @ParameterizedTest
  @CsvSource({"440, false", "440, true", "550, true"})
  void loopsOverRunsToShortenAChainAndKeepsTheRowsEven(int blockNanos, boolean fast) {
    var shortChains =
        WaveRig.PI_3
            .withBlockTime(Duration.ofNanos(blockNanos))
            .withChainTimePerEntry(Duration.ofNanos(8_000));
    PanelFrame noise = Pictures.noise(5, 0.05);
    PanelFrame bands = PanelFrame.of((x, y) -> noise.isWhite(x, y < 30 ? y : y / 21));
    try (var rig = new WaveRig(Link.MOCK, shortChains)) {
      Kg057Panel panel = rig.open(Kg057Settings.DEFAULT.withFastClock(fast));
      panel.show(bands);

      assertThat(panel.status().mode()).isEqualTo(RESIDENT);
      assertThat(rig.glass.frame()).isEqualTo(bands);
      assertThat(rig.glass.worstLoadSpread()).isLessThan(0.02);
    }
  }

  @Test
  void showingTheFrameThatIsThereDoesNothing() {
    try (var rig = new WaveRig(Link.MOCK)) {
      Kg057Panel panel = rig.open();
      panel.show(BARS);
      long longFrames = rig.glass.longFrames();
      long before = rig.board.clock().nanoTime();

      panel.show(PanelFrame.of(BARS::isWhite));

      assertThat(rig.board.clock().nanoTime() - before).isLessThan(100_000);
      rig.runFor(60);
      assertThat(rig.glass.longFrames()).isEqualTo(longFrames);
    }
  }

  @Test
  void clearingLeavesThePanelOnAndBlack() {
    try (var rig = new WaveRig(Link.MOCK)) {
      Kg057Panel panel = rig.open();
      panel.show(BARS);
      panel.clear();

      assertThat(rig.glass.isDisplayOn()).isTrue();
      assertThat(rig.glass.frame()).isEqualTo(PanelFrame.BLACK);
    }
  }

  @Test
  void followsAnyWiringAndDotOrder() {
    var wiring = Kg057Wiring.parse("cp=2,load=27,frm=9,disp=13,d0=20,d1=4,d2=26,d3=5");
    try (var bus = new MockBus()) {
      var glass = SimulatedKg057.attach(bus.board(), wiring, DotOrder.D0_LEFT);
      Kg057Panel.open(bus, wiring, Kg057Settings.DEFAULT.withDotOrder(DotOrder.D0_LEFT))
          .show(Pictures.distinctRows(9));
      assertThat(glass.frame()).isEqualTo(Pictures.distinctRows(9));
      assertThat(glass.violations()).isEmpty();
    }
  }
}
