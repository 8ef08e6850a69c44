package dev.pilcd.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pilcd.bus.DisplayBus;
import dev.pilcd.bus.LineRequest;
import dev.pilcd.bus.PinMap;
import dev.pilcd.bus.Sequence;
import dev.pilcd.bus.mock.MockBus;
import dev.pilcd.bus.pigpiod.PigpiodAddress;
import dev.pilcd.bus.pigpiod.PigpiodBus;
import dev.pilcd.bus.pigpiod.PigpiodSettings;
import dev.pilcd.error.DisplayException;
import dev.pilcd.sim.Board;
import dev.pilcd.sim.pigpiod.SimulatedPigpiod;
import dev.pilcd.sim.pigpiod.SimulatedPigpiodSettings;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class TraceTest {
  private static final PinMap PINS = PinMap.parse("clk=2,data=27");
  private static final int CLK = 1 << 2;
  private static final int DATA = 1 << 27;

  @TempDir private Path directory;

  private static void exercise(DisplayBus bus) {
    bus.claim(new LineRequest("test", PINS, 0, DATA), () -> {});
    bus.play(new Sequence().pause(1_000).high(CLK).pause(9_000).low(CLK).turnToInput(DATA));
  }

  @Test
  void writesVersionOneOfTheFormat() throws IOException {
    Path file = directory.resolve("a.vcd");
    try (var bus = new MockBus();
        var trace = Trace.record(bus, PINS, file)) {
      exercise(bus);
      trace.close();
    }
    assertThat(Files.readString(file))
        .isEqualTo(
            """
            $comment pilcd trace 1 $end
            $comment Times are simulated. $end
            $timescale 1 ns $end
            $scope module pilcd $end
            $var wire 1 C clk $end
            $var wire 1 b data $end
            $upscope $end
            $enddefinitions $end
            #0
            zC
            zb
            0C
            1b
            #1000
            1C
            #10000
            0C
            0b
            #11000
            """);
  }

  @Test
  void aBusThatSendsSequencesWholeIsTracedByItsPauses() throws IOException {
    Path file = directory.resolve("a.vcd");
    var board = new Board();
    var instant =
        SimulatedPigpiodSettings.DEFAULT.withFollowWallClock(false).withCommandTime(Duration.ZERO);
    try (var daemon = SimulatedPigpiod.start(board, instant);
        var bus =
            PigpiodBus.open(
                new PigpiodAddress(daemon.host(), daemon.port()),
                PigpiodSettings.DEFAULT.withClock(board.clock()))) {
      Trace trace = Trace.record(bus, PINS, file);
      exercise(bus);
      bus.read(DATA);
      trace.close();
    }
    assertThat(Files.readString(file))
        .contains("not measured")
        .endsWith("0C\n1b\n#1000\n1C\n#10000\n0C\nzb\n1b\n#11000\n");
  }

  @Test
  void aBusThatMovesPinsItselfReportsEachStepAsItHappens() {
    var bus = new MockBus();
    var steps = new ArrayList<String>();
    bus.addStepListener(
        (time, action, lines, levels) ->
            steps.add(time + " " + action + " " + (bus.board().levels() & CLK)));
    exercise(bus);

    assertThat(steps).endsWith("1000 WRITE 4", "10000 WRITE 0", "10000 TURN_TO_INPUT 0");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aFullDiskLeavesTheDisplayAloneAndIsReportedAtTheEnd() {
    var bus = new MockBus();
    Trace trace = Trace.record(bus, PINS, Path.of("/dev/full"));
    exercise(bus);
    for (int i = 0; i < 20_000; i++) {
      bus.play(new Sequence().high(CLK).pause(5).low(CLK).pause(5));
    }

    assertThat(bus.pulses(2)).isEqualTo(20_001);
    assertThatThrownBy(trace::close)
        .isInstanceOf(DisplayException.class)
        .hasMessageContaining("Cannot write the trace");
  }

  @Test
  void streamsWhileItRunsAndStopsAtItsLimitOnAWholeLine() throws IOException {
    var out = new ByteArrayOutputStream();
    var writer = new VcdWriter(out, PINS, "Test.", 100_000);
    for (int i = 0; i < 100_000; i++) {
      writer.change(i, CLK, i % 2 * CLK, 0);
    }
    int beforeClose = out.size();
    writer.close(0);

    assertThat(beforeClose).isBetween(100_000, 170_000).isEqualTo(out.size());
    assertThat(out.toString()).endsWith("C\n");
  }
}
