package dev.pilcd.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pilcd.bus.DisplayBus;
import dev.pilcd.bus.mock.MockBus;
import dev.pilcd.faults.Subject.Display;
import dev.pilcd.fcd1621.Fcd1621Wiring;
import dev.pilcd.fcd1621.Glass;
import dev.pilcd.fcd1621.Pitch;
import dev.pilcd.fcd1621.SegmentLcd;
import dev.pilcd.fcd1621.sim.SimulatedFcd1621;
import dev.pilcd.sim.Board;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Long runs, in which threads, descriptors and heap must stay flat. */
@Tag("soak")
class EnduranceTest {
  private static final int MILLION = 1_000_000;

  /** Less than a byte for each of a million updates. */
  private static final long HEAP_SLACK = 512 * 1024;

  private final Board board = new Board();
  @TempDir private Path directory;

  @ParameterizedTest
  @EnumSource(names = {"HD44780_POLLED_PIGPIOD", "FCD1621_PI4J", "KG057_MOCK", "KG057_DPI_PI4J"})
  void thousandOpensAndCloses(Setup setup) {
    try (Route route = setup.route(board);
        Subject subject = setup.subject(board, directory)) {
      openAndClose(route, subject, 0);
      var leaks = new Leaks();
      assertFlatHeap(1_000, n -> leaks.expectFreed(openAndClose(route, subject, n), "cycle"));
      leaks.assertNone();
      assertThat(subject.chip().violations()).isEmpty();
    }
  }

  /** Every other time, only the bus is closed. */
  private static DisplayBus openAndClose(Route route, Subject subject, int cycle) {
    DisplayBus bus = route.connect();
    try (bus) {
      Display display = subject.open(bus);
      if (!(subject instanceof PanelSubject)) {
        display.extras().run();
        display.show(cycle);
        subject.assertShows(cycle);
      }
      if (cycle % 2 == 0) {
        display.close();
      }
    }
    route.assertNothingHeld();
    subject.assertAtRest();
    return bus;
  }

  /** A picture on the KG057 costs frames of simulated scanning, so it gets fewer. */
  @ParameterizedTest
  @CsvSource({"HD44780_MOCK, 1000000", "FCD1621_MOCK, 1000000", "KG057_MOCK, 2000"})
  void manyUpdates(Setup setup, int updates) {
    try (Subject subject = setup.subject(board, directory);
        var bus = new MockBus(board);
        Display display = subject.open(bus)) {
      assertFlatHeap(
          updates,
          n -> {
            display.show(n);
            bus.clearEdges();
          });
      subject.assertShows(updates - 1);
      assertThat(subject.chip().violations()).isEmpty();
    }
  }

  @Test
  void millionTonesWithEveryEdgeLeftToTheMock() {
    try (var bus = new MockBus(board)) {
      var chip = SimulatedFcd1621.attach(board, Glass.PDC_6X1, Fcd1621Wiring.DEFAULT);
      var controller = SegmentLcd.open(bus, Glass.PDC_6X1, Fcd1621Wiring.DEFAULT).controller();
      assertFlatHeap(
          MILLION,
          n -> {
            controller.startTone(n % 2 == 0 ? Pitch.KHZ_2 : Pitch.KHZ_4);
            board.clock().advance(Duration.ofMillis(1));
          });
      assertThat(chip.buzzer()).contains(Pitch.KHZ_4);
      assertThat(chip.violations()).isEmpty();
    }
  }

  /** The first tenth fills the buffers and caches that have a limit. */
  private static void assertFlatHeap(int rounds, IntConsumer round) {
    long warm = 0;
    for (int n = 0; n < rounds; n++) {
      if (n == rounds / 10) {
        warm = Leaks.liveHeap();
      }
      round.accept(n);
    }
    assertThat(Leaks.liveHeap() - warm).as("bytes of growth").isLessThan(HEAP_SLACK);
  }
}
