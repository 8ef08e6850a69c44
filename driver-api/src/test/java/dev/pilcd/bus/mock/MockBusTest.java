package dev.pilcd.bus.mock;

import static java.time.Duration.ofNanos;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pilcd.bus.Claim;
import dev.pilcd.bus.LineRequest;
import dev.pilcd.bus.PinMap;
import dev.pilcd.bus.Sequence;
import dev.pilcd.error.DisplayException;
import java.util.ArrayList;
import org.junit.jupiter.api.Test;

class MockBusTest {
  private final MockBus bus = new MockBus();

  private Claim claim(String pins, int startHigh) {
    return bus.claim(new LineRequest("probe", PinMap.parse(pins), 0, startHigh), () -> {});
  }

  @Test
  void recordsEveryEdgeOnTheVirtualClock() {
    claim("a=0,b=1", 0b10);
    bus.play(new Sequence().pause(30).pause(20).write(0b11, 0b01).pause(7).low(0b01));

    assertThat(bus.edges())
        .containsExactly(
            new Edge(ofNanos(0), 1, true),
            new Edge(ofNanos(50), 0, true),
            new Edge(ofNanos(50), 1, false),
            new Edge(ofNanos(57), 0, false));
    assertThat(bus.pulses(0)).isEqualTo(1);
  }

  @Test
  void saysSoWhenThereWereMoreEdgesThanItKeeps() {
    claim("a=0", 0);
    Sequence pulse = new Sequence().high(1).low(1);
    for (int i = 0; i < 600_000; i++) {
      bus.play(pulse);
    }
    assertThat(bus.pulses(0)).isEqualTo(600_000);
    assertThatIllegalStateException().isThrownBy(bus::edges).withMessageContaining("clearEdges");
    bus.clearEdges();
    assertThat(bus.edges()).isEmpty();
  }

  @Test
  void readsWithinASequence() {
    claim("a=0,b=1", 0);
    Sequence sequence = new Sequence().high(0b11).read(0b01).turnToInput(0b01).read(0b11);
    bus.play(sequence);

    assertThat(sequence.reading(0)).isEqualTo(0b01);
    assertThat(sequence.reading(1)).isEqualTo(0b10);
    assertThatIllegalStateException().isThrownBy(() -> bus.write(0b01, 0));
  }

  @Test
  void refusesAnUnclaimedLineBeforeAnyPinMoves() {
    claim("a=0", 0);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> bus.play(new Sequence().high(1).high(1 << 9)))
        .withMessageContaining("Pin 9");
    assertThat(bus.edges()).isEmpty();
  }

  @Test
  void aLineHasOneHolderAtATime() {
    Claim first = claim("a=3", 0);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> claim("b=2,c=3", 0b100))
        .withMessageContaining("Pin 3 for c is already a of the probe");
    assertThat(bus.edges()).isEmpty();

    first.close();
    claim("b=2,c=3", 0);
    first.close();
    assertThat(bus.claimedLines()).isEqualTo(0b1100);
  }

  @Test
  void injectsOneFailureOrALastingOne() {
    claim("a=0", 0);
    bus.failOnce(2);
    assertThatThrownBy(() -> bus.play(new Sequence().high(1).low(1)))
        .isInstanceOf(DisplayException.class);
    assertThat(bus.read(1)).isEqualTo(1);

    bus.failFrom(1);
    assertThatThrownBy(() -> bus.read(1)).isInstanceOf(DisplayException.class);
    assertThatThrownBy(() -> bus.read(1)).isInstanceOf(DisplayException.class);
    bus.stopFailing();
    assertThat(bus.read(1)).isEqualTo(1);
  }

  @Test
  void closingFinishesEveryDisplayWhileItsLinesStillWork() {
    var finished = new ArrayList<Integer>();
    bus.claim(new LineRequest("first", PinMap.parse("a=0"), 0, 1), () -> finished.add(bus.read(1)));
    bus.claim(
        new LineRequest("second", PinMap.parse("a=1"), 0, 0),
        () -> {
          throw new DisplayException("Broken.", "Mend it.");
        });

    assertThatThrownBy(bus::close).hasMessage("Broken. Mend it.");
    bus.close();

    assertThat(finished).containsExactly(1);
    assertThat(bus.claimedLines()).isZero();
    assertThatIllegalStateException().isThrownBy(() -> claim("a=5", 0));
  }
}
