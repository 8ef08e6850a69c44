package dev.pilcd.sim.pigpiod;

import dev.pilcd.bus.mock.MockBus;
import dev.pilcd.sim.Board;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;

/** A daemon on virtual time whose commands take none, a client, and a probe on the lines. */
abstract class DaemonFixture {
  static final SimulatedPigpiodSettings VIRTUAL =
      SimulatedPigpiodSettings.DEFAULT.withFollowWallClock(false).withCommandTime(Duration.ZERO);
  static final int A = 1 << 4;
  static final int B = 1 << 5;
  static final int ONE_SHOT_SYNC = 2;
  static final int REPEAT_SYNC = 3;

  final Board board = new Board();
  final MockBus probe = new MockBus(board);
  final SimulatedPigpiod daemon = SimulatedPigpiod.start(board, VIRTUAL);
  final Wire wire = new Wire(daemon);

  DaemonFixture() {
    board.turnToOutput(A | B);
  }

  @AfterEach
  void closeAll() throws IOException {
    wire.close();
    daemon.close();
    probe.close();
  }

  static int[] times(int count, int... values) {
    return IntStream.range(0, count).flatMap(i -> Arrays.stream(values)).toArray();
  }

  static int[] join(int[]... parts) {
    return Arrays.stream(parts).flatMapToInt(Arrays::stream).toArray();
  }

  /** Creates a wave of three blocks, 10,880 ns in all, that holds a line high for most of it. */
  int blip(int line) {
    return wire.wave(line, 0, 10, 0, line, 0);
  }

  void runMicros(long micros) {
    board.clock().delay(micros * 1_000);
  }

  /** Returns the edges as line, direction and nanoseconds, as in {@code A+20000}. */
  List<String> edges() {
    return probe.edges().stream()
        .map(e -> (1 << e.pin() == A ? "A" : "B") + (e.high() ? "+" : "-") + e.time().toNanos())
        .toList();
  }

  long rises(int line) {
    return probe.pulses(Integer.numberOfTrailingZeros(line));
  }
}
