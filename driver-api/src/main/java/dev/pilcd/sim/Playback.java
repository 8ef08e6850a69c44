package dev.pilcd.sim;

import dev.pilcd.sim.recording.Samples;
import dev.pilcd.sim.recording.VcdReader;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One replay: it is the host of a chip's board, and passes on what the chip says. */
final class Playback {
  private final VcdReader reader;
  private final SimulatedChip chip;
  private final Board board;
  private final int lines;
  private final Recording.Listener listener;
  private final Set<String> warnings;
  private final Map<String, Long> counts = new LinkedHashMap<>();
  private long uncertainty;
  private int levels;
  private boolean joining;

  Playback(
      VcdReader reader, SimulatedChip chip, Recording.Listener listener, Set<String> warnings) {
    this.reader = reader;
    this.chip = chip;
    this.listener = listener;
    this.warnings = warnings;
    board = chip.board();
    lines = chip.pins().lines();
  }

  Recording.Summary run(@Nullable Duration givenPeriod) throws IOException {
    chip.follow(this);
    double period = 0;
    for (Samples samples = reader.read(); samples.size() > 0; samples = reader.read()) {
      period = givenPeriod == null ? reader.periodNanos() : (double) givenPeriod.toNanos();
      uncertainty = reader.uncertaintyNanos(period);
      synchronized (board) {
        play(samples);
      }
    }
    synchronized (board) {
      board.advanceTo(reader.endNanos());
      chip.finishDescription();
      chip.onRecordingEnd();
    }
    Map<String, String> channels = reader.channels();
    channels.keySet().retainAll(chip.pins().asMap().keySet());
    return new Recording.Summary(
        Duration.ofNanos(reader.endNanos()),
        Duration.ofNanos(period > 0 ? Math.max(1, Math.round(period)) : 0),
        channels,
        counts,
        List.copyOf(warnings));
  }

  long uncertainty() {
    return uncertainty;
  }

  /** Tells whether the chip is being plugged in, so that what it objects to was not recorded. */
  boolean isJoining() {
    return joining;
  }

  void describe(long time, String command) {
    listener.decoded(Duration.ofNanos(time), command);
  }

  void warn(String warning) {
    warnings.add(warning);
  }

  void count(Violation violation) {
    if (counts.merge(violation.kind(), 1L, Long::sum) <= Recording.REPEATS_TOLD) {
      chip.finishDescription();
      listener.violated(violation);
    }
  }

  private void play(Samples samples) {
    for (int i = 0; i < samples.size(); i++) {
      if (samples.isStart(i)) {
        join(samples, i);
      } else {
        board.advanceTo(samples.nanos(i));
        moveTo(levelsOf(samples, i));
      }
    }
  }

  private void moveTo(int target) {
    for (int pending = levels ^ target; pending != 0; pending = levels ^ target) {
      boolean single = Integer.bitCount(pending) == 1;
      int first = single ? pending : chip.firstToMove(levels, pending) & pending;
      levels ^= first == 0 ? pending : first;
      board.write(lines, levels);
    }
  }

  /** The first levels are no edges, so they are set while the chip is unplugged. */
  private void join(Samples samples, int start) {
    chip.finishDescription();
    var opening = new ArrayList<SimulatedChip.Sample>();
    for (int i = start; i < samples.size() && (i == start || !samples.isStart(i)); i++) {
      opening.add(new SimulatedChip.Sample(samples.nanos(i), levelsOf(samples, i)));
    }
    joining = true;
    levels = levelsOf(samples, start);
    board.detach(chip);
    board.advanceTo(samples.nanos(start));
    board.write(lines, levels);
    board.turnToOutput(lines);
    board.attach(chip);
    chip.onRecordingStart(opening);
    joining = false;
  }

  private int levelsOf(Samples samples, int index) {
    return samples.levels(index, chip.pulledUpLines()) & lines;
  }
}
