package dev.pilcd.hd44780.screen;

import dev.pilcd.internal.lifecycle.Supervisor;
import dev.pilcd.time.Job;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A line of cells that runs through a stretch of one row of a grid, round and round. */
final class Marquee {
  /** The blank cells between the line's end and its next start. */
  private static final int GAP = 4;

  private final TextGrid grid;
  private final RowSpan span;
  private final String text;
  private final List<Cell> line;
  private int offset;
  private long stepNanos;
  private @Nullable Job job;

  Marquee(TextGrid grid, RowSpan span, String text, List<Cell> line) {
    this.grid = grid;
    this.span = span;
    this.text = text;
    this.line = line;
  }

  RowSpan span() {
    return span;
  }

  boolean shows(RowSpan otherSpan, String otherText) {
    return span.equals(otherSpan) && text.equals(otherText);
  }

  boolean moves() {
    return line.size() > span.columns();
  }

  /** Goes on from where it is, and keeps its beat if the pace is the same. */
  void run(Supervisor supervisor, long nanos, Runnable afterStep) {
    if (nanos != stepNanos) {
      stop();
      stepNanos = nanos;
      job =
          supervisor.every(
              "marquee",
              nanos,
              () -> {
                offset = (offset + 1) % loopLength();
                paint();
                afterStep.run();
              });
    }
  }

  void stop() {
    if (job != null) {
      job.close();
    }
  }

  void paint() {
    for (int column = 0; column < span.columns(); column++) {
      int at = (offset + column) % loopLength();
      grid.set(span.row(), span.column() + column, at < line.size() ? line.get(at) : Cell.SPACE);
    }
  }

  private int loopLength() {
    return Math.max(line.size(), span.columns()) + GAP;
  }
}
