package dev.pilcd.kg057.wave;

import static dev.pilcd.kg057.scan.Dots.CELLS_PER_ROW;
import static dev.pilcd.kg057.scan.Dots.NIBBLES_PER_CELL;

import dev.pilcd.kg057.DotOrder;
import dev.pilcd.kg057.Kg057Wiring;
import dev.pilcd.kg057.scan.Dots;
import dev.pilcd.wave.Pulses;

/**
 * Turns dots into pulses, each of which takes one DMA control block.
 *
 * <p>A row is a LOAD pulse, which latches the row before, and then its own 80 nibbles. FRM rises at
 * the very end of the first row, and the first nibble of any row lowers it. So a wave that holds
 * the rise does not hold the LOAD that takes it, and no wave selects a second row by repeating.
 *
 * <p>A nibble takes two blocks: CP up with the data, and CP down. Where no data line has to fall,
 * one block can do both, as a block raises its lines first. That is the fast clock, and merging
 * only as many nibbles as needed gives every row the same length.
 *
 * <p>pigpio may lose the clear of a pulse with two masks, so FRM and LOAD fall only in pulses with
 * one. {@link WaveMemory} protects the others, by way of {@link #widenLastBefore}.
 */
public final class RowEncoder {
  static final int LOAD_BLOCKS = 2;

  /** The blocks of a whole row with the safe clock. */
  public static final int SAFE_ROW_BLOCKS = LOAD_BLOCKS + 2 * NIBBLES_PER_CELL * CELLS_PER_ROW;

  /** One block more than a row, which is what a row and its chain entry take. */
  static final int IDLE_ROW_BLOCKS = SAFE_ROW_BLOCKS + 1;

  private static final int NIBBLE = 0xF;
  private static final int FIRST_NIBBLE_SHIFT = 12;

  /** One nibble in so many cells is never merged, so each page of words has a pulse to widen. */
  private static final int CELLS_PER_PLAIN_NIBBLE = 8;

  private final int cp;
  private final int load;
  private final int frm;
  private final int[] linesOfNibble = new int[NIBBLE + 1];

  /** Creates an encoder for the given lines. */
  public RowEncoder(Kg057Wiring wiring, DotOrder order) {
    cp = 1 << wiring.cp();
    load = 1 << wiring.load();
    frm = 1 << wiring.frm();
    int[] pins = {wiring.d0(), wiring.d1(), wiring.d2(), wiring.d3()};
    for (int nibble = 0; nibble <= NIBBLE; nibble++) {
      for (int bit = 0; bit < pins.length; bit++) {
        int pin = pins[order == DotOrder.D3_LEFT ? bit : pins.length - 1 - bit];
        linesOfNibble[nibble] |= ((nibble >> bit) & 1) << pin;
      }
    }
  }

  /** Returns the blocks that so many cells take with the safe clock. */
  static int mostBlocks(int cellCount) {
    return 2 * NIBBLES_PER_CELL * cellCount;
  }

  /** Returns the blocks that a run of cells takes with every possible nibble merged. */
  static int fewestBlocks(char[] cells, int from, int to) {
    int blocks = NIBBLES_PER_CELL * (to - from);
    for (int i = from; i < to; i++) {
      boolean startsPlain = (i - from) % CELLS_PER_PLAIN_NIBBLE == 0;
      blocks += startsPlain ? firstFalls(cells[i]) : fallsAfter(cells[i - 1], cells[i]);
    }
    return blocks;
  }

  /** Returns how many nibbles of a run lower a line, which costs a second mask. */
  static int falls(char[] cells, int from, int to) {
    int falls = firstFalls(cells[from]);
    for (int i = from + 1; i < to; i++) {
      falls += fallsAfter(cells[i - 1], cells[i]);
    }
    return falls;
  }

  /** A run may follow any other, so its first nibble always lowers what it does not raise. */
  static int firstFalls(char cell) {
    return 1 + fallsAfter((char) (cell >> FIRST_NIBBLE_SHIFT), cell);
  }

  static int fallsAfter(char before, char cell) {
    int fallen = ((before << FIRST_NIBBLE_SHIFT) | (cell >> 4)) & ~cell;
    fallen |= fallen >> 1;
    fallen |= fallen >> 2;
    return Integer.bitCount(fallen & 0x1111);
  }

  /** Adds a whole row in so many blocks, or as few more as its dots need. */
  public void addRow(char[] cells, int row, int blocks, Pulses out) {
    addRowStart(
        cells, row * CELLS_PER_ROW, (row + 1) * CELLS_PER_ROW, blocks - LOAD_BLOCKS, 0, out);
  }

  /** Adds the LOAD pulse, and then a run of cells in so many blocks. */
  void addRowStart(char[] cells, int from, int to, int blocks, int delayMicros, Pulses out) {
    out.add(load, 0, 0).add(0, load, delayMicros);
    addCells(cells, from, to, blocks, frm, out);
  }

  /** Adds a run of cells in so many blocks. */
  void addRowRest(char[] cells, int from, int to, int blocks, Pulses out) {
    addCells(cells, from, to, blocks, 0, out);
  }

  private void addCells(char[] cells, int from, int to, int blocks, int alsoLower, Pulses out) {
    int surplus = mostBlocks(to - from) - blocks;
    int mayBeHigh = linesOfNibble[NIBBLE];
    int ending = cp | alsoLower;
    for (int i = from; i < to; i++) {
      boolean plain = (i - from) % CELLS_PER_PLAIN_NIBBLE == 0;
      for (int shift = FIRST_NIBBLE_SHIFT; shift >= 0; shift -= 4) {
        int data = linesOfNibble[(cells[i] >> shift) & NIBBLE];
        int falling = mayBeHigh & ~data;
        if (falling == 0 && surplus > 0 && !plain) {
          out.add(cp | data, cp, 0);
          surplus--;
        } else {
          out.add(cp | data, falling, 0);
          for (; surplus < 0; surplus++) {
            out.add(cp, 0, 0);
          }
          out.add(0, ending, 0);
        }
        mayBeHigh = data;
        ending = cp;
        plain = false;
      }
    }
  }

  /** Adds a black row that selects nothing, and can follow a wave that was cut off anywhere. */
  void addIdleRow(int delayMicros, Pulses out) {
    lowerFrm(out);
    addRowStart(Dots.BLACK.cells(), 0, CELLS_PER_ROW, mostBlocks(CELLS_PER_ROW), delayMicros, out);
  }

  /** Adds a pulse that ends what the wave before may have left high. */
  void lowerFrm(Pulses out) {
    out.add(0, cp | frm, 0);
  }

  /**
   * Gives the nearest earlier pulse that can take it a second mask that changes nothing: CP is
   * already high when it is to fall, and low when LOAD rises. There is always one within a page of
   * words.
   */
  void widenLastBefore(int end, Pulses pulses) {
    for (int pulse = end - 1; ; pulse--) {
      int raise = pulses.raiseAt(pulse);
      int lower = pulses.lowerAt(pulse);
      if (raise == 0 ? lower == cp : raise == load && lower == 0) {
        pulses.set(pulse, raise == 0 ? cp : raise, cp, pulses.delayMicrosAt(pulse));
        return;
      }
    }
  }

  /** Lengthens the row that starts at a pulse. */
  void setRowDelay(int rowStart, int delayMicros, Pulses out) {
    out.set(rowStart + 1, 0, load, delayMicros);
  }

  /** Makes the last pulse raise FRM. */
  void raiseFrmAtEnd(Pulses out) {
    int last = out.size() - 1;
    out.set(last, out.raiseAt(last) | frm, out.lowerAt(last), 0);
  }
}
