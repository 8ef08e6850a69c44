package dev.pilcd.sim.i2c;

import dev.pilcd.sim.Board;
import dev.pilcd.sim.Device;

/** An expander's eight pins, which take the host's place on a board. */
final class Pins {
  private final Board board;
  private final int firstLine;
  private Resistors resistors;
  private int driven;

  Pins(Board board, int firstLine) {
    this.board = board;
    this.firstLine = firstLine;
    resistors = new Resistors(board, 0);
  }

  /** Drives some pins at their bits in {@code levels}, and frees the rest, all at one instant. */
  void drive(int pins, int levels) {
    int taken = (pins & ~driven) << firstLine;
    // Pins are taken at the level they have, so that the next write makes every edge together.
    board.write(taken, board.levels());
    board.turnToOutput(taken);
    int freed = (driven & ~pins) << firstLine;
    board.write(
        (pins << firstLine) | freed, ((levels & pins) << firstLine) | (resistors.lines & freed));
    board.turnToInput(freed);
    driven = pins;
  }

  /** Pulls these pins up weakly, and no others. */
  void pullUp(int pins) {
    if (pins << firstLine != resistors.lines) {
      Resistors before = resistors;
      resistors = board.attach(new Resistors(board, pins << firstLine));
      board.detach(before);
    }
  }

  int sample() {
    return board.read(0xFF << firstLine) >>> firstLine;
  }

  private static final class Resistors extends Device {
    private final int lines;

    Resistors(Board board, int lines) {
      super(board);
      this.lines = lines;
    }

    @Override
    protected void onAttach() {
      pullUp(lines);
    }
  }
}
