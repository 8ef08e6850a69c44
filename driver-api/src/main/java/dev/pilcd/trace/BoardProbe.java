package dev.pilcd.trace;

import dev.pilcd.sim.Board;
import dev.pilcd.sim.Device;

/** A logic analyser on a simulated board. A line floats until it is first driven or pulled up. */
final class BoardProbe extends Device {
  private final VcdWriter writer;
  private final long start;
  private int floating = ~0;

  BoardProbe(Board board, VcdWriter writer, long start) {
    super(board);
    this.writer = writer;
    this.start = start;
  }

  @Override
  protected void onAttach() {
    record(~0, board().levels());
  }

  @Override
  protected void onTurn(int lines) {
    record(lines, board().levels());
  }

  @Override
  protected void onChange(int before, int after) {
    record(before ^ after, after);
  }

  private void record(int lines, int levels) {
    if ((floating & lines) != 0) {
      floating &= ~(board().hostOutputs() | levels);
    }
    writer.change(now() - start, lines, levels, floating);
  }
}
