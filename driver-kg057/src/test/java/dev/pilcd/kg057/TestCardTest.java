package dev.pilcd.kg057;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pilcd.bus.LineRequest;
import dev.pilcd.bus.PinMap;
import dev.pilcd.bus.mock.MockBus;
import dev.pilcd.kg057.sim.SimulatedKg057;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads the card as the manual says to, on a simulated panel that is wired wrongly. */
class TestCardTest {
  private static final List<Integer> DATA_PINS = List.of(22, 23, 24, 25);
  private static final int SPARE_PIN = 5;
  private static final int LOW_LEFT = 68;
  private static final int HIGH_LEFT = 116;
  private static final int SLOT_LEFT = 168;

  private static PanelFrame glassWith(List<Integer> pins, DotOrder order, boolean spareHigh) {
    try (var bus = new MockBus()) {
      var wiring =
          new Kg057Wiring(21, 17, 16, 27, pins.get(0), pins.get(1), pins.get(2), pins.get(3));
      var glass = SimulatedKg057.attach(bus.board(), wiring, order);
      int spare = 1 << SPARE_PIN;
      bus.claim(new LineRequest("spare", PinMap.empty().with("spare", SPARE_PIN), 0, 0), () -> {});
      bus.write(spare, spareHigh ? spare : 0);
      try (var panel = Kg057Panel.open(bus, Kg057Wiring.DEFAULT)) {
        panel.show(TestCard.FRAME);
        return glass.frame();
      }
    }
  }

  private static int rowOf(int line) {
    return 60 + 48 * (3 - line);
  }

  /** Returns, for the bands D0 to D3, the line at whose place in the slot the band's dot is. */
  private static List<Integer> positions(PanelFrame glass) {
    return IntStream.range(0, 4)
        .flatMap(
            band ->
                IntStream.range(0, 4).filter(at -> glass.isWhite(SLOT_LEFT + 3 - at, rowOf(band))))
        .boxed()
        .toList();
  }

  private static IntStream bandsWithSolidPatch(PanelFrame glass, int left, boolean white) {
    return IntStream.range(0, 4)
        .filter(
            b ->
                IntStream.range(left, left + 32)
                    .allMatch(x -> glass.isWhite(x, rowOf(b)) == white));
  }

  @Test
  void rightWiringGivesAStaircaseAndNoSolidPatch() {
    PanelFrame glass = glassWith(DATA_PINS, DotOrder.D3_LEFT, false);

    assertThat(glass).isEqualTo(TestCard.FRAME);
    assertThat(positions(glass)).containsExactly(0, 1, 2, 3);
    assertThat(bandsWithSolidPatch(glass, LOW_LEFT, false)).isEmpty();
    assertThat(bandsWithSolidPatch(glass, HIGH_LEFT, true)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"0,1", "0,2", "0,3", "1,2", "1,3", "2,3"})
  void aSwappedPairTradesItsSteps(int one, int other) {
    List<Integer> pins = new ArrayList<>(DATA_PINS);
    List<Integer> expected = new ArrayList<>(List.of(0, 1, 2, 3));
    Collections.swap(pins, one, other);
    Collections.swap(expected, one, other);

    PanelFrame glass = glassWith(pins, DotOrder.D3_LEFT, false);

    assertThat(positions(glass)).isEqualTo(expected);
    assertThat(labelsOf(glass)).isEqualTo(labelsOf(TestCard.FRAME));
  }

  private static PanelFrame labelsOf(PanelFrame glass) {
    return PanelFrame.of((x, y) -> x >= 4 && x < LOW_LEFT && glass.isWhite(x, y));
  }

  @Test
  void theWrongDotOrderReversesTheStaircase() {
    assertThat(positions(glassWith(DATA_PINS, DotOrder.D0_LEFT, false)))
        .containsExactly(3, 2, 1, 0);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void aStuckLineHasASolidPatch(int line) {
    List<Integer> pins = new ArrayList<>(DATA_PINS);
    pins.set(line, SPARE_PIN);

    assertThat(bandsWithSolidPatch(glassWith(pins, DotOrder.D3_LEFT, false), LOW_LEFT, false))
        .containsExactly(line);
    assertThat(bandsWithSolidPatch(glassWith(pins, DotOrder.D3_LEFT, true), HIGH_LEFT, true))
        .containsExactly(line);
  }
}
