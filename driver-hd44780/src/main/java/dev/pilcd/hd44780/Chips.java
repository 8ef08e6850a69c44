package dev.pilcd.hd44780;

import java.util.List;

/**
 * A module's one or two chips, with a copy of their registers. After a fault it brings them back to
 * how the last whole call left them.
 */
final class Chips {
  /** The datasheets want the pins low for 40 ms after the supply has risen. */
  private static final long POWER_UP_NANOS = 50_000_000;

  private final Link link;
  private final int all;
  private final List<Registers> current = List.of(new Registers(), new Registers());
  private final List<Registers> committed = List.of(new Registers(), new Registers());
  private int selected = 1;
  private int committedSelection = 1;

  Chips(Link link, int count) {
    this.link = link;
    this.all = (1 << count) - 1;
  }

  /** Resets by instruction, which works from any state and at any time after power comes on. */
  void reset(int functionSet) {
    if (link.isInStep()) {
      link.flush();
    }
    link.synchronise(all, POWER_UP_NANOS);
    selected = all;
    send(functionSet);
    send(Instruction.DISPLAY_CONTROL);
    send(Instruction.CLEAR);
    send(Instruction.ENTRY_MODE | Instruction.INCREMENT);
    send(Instruction.DISPLAY_CONTROL | Instruction.DISPLAY_ON);
    selected = 1;
  }

  void resynchronise() {
    if (link.isInStep()) {
      link.flush();
    } else {
      copy(committed, current);
      selected = committedSelection;
    }
    // The last thing that the chip understood may have been a clear.
    link.synchronise(all, Execution.CLEAR_OR_HOME.slowestNanos);
    for (int index = 0; index < Integer.bitCount(all); index++) {
      int chip = 1 << index;
      current.get(index).restore(instruction -> link.writeInstruction(chip, instruction));
    }
  }

  void recoverIfNeeded() {
    if (!link.isInStep()) {
      resynchronise();
    }
  }

  /** Ends a call: plays what is queued and makes its state the one to come back to. */
  void commit() {
    if (link.isInStep()) {
      link.flush();
      copy(current, committed);
      committedSelection = selected;
    }
  }

  /** Chooses chips by mask. Returns false, and changes nothing, if none of them exists. */
  boolean select(int chips) {
    if ((chips & all) == 0) {
      return false;
    }
    selected = chips & all;
    return true;
  }

  boolean hasDdramAddress(int address) {
    return firstSelected().hasDdramAddress(address);
  }

  void send(int instruction) {
    link.writeInstruction(selected, instruction);
    for (int left = selected; left != 0; left &= left - 1) {
      current.get(Integer.numberOfTrailingZeros(left)).noteInstruction(instruction);
    }
  }

  void write(int value) {
    link.writeRam(selected, value);
    for (int left = selected; left != 0; left &= left - 1) {
      current.get(Integer.numberOfTrailingZeros(left)).noteWrite();
    }
  }

  byte[] read(int count) {
    Registers registers = firstSelected();
    // Without a fresh address the first read gives whatever the data register last held.
    link.writeInstruction(readChip(), registers.addressInstruction());
    byte[] values = new byte[count];
    for (int i = 0; i < count; i++) {
      values[i] = (byte) link.readRam(readChip());
      registers.noteRead();
    }
    return values;
  }

  int readStatus() {
    return link.readStatus(readChip());
  }

  int readSettledStatus() {
    return link.readSettledStatus(readChip());
  }

  /** Only one chip may drive the data lines. */
  private int readChip() {
    return Integer.lowestOneBit(selected);
  }

  private Registers firstSelected() {
    return current.get(Integer.numberOfTrailingZeros(selected));
  }

  private static void copy(List<Registers> from, List<Registers> to) {
    for (int index = 0; index < from.size(); index++) {
      to.get(index).copyFrom(from.get(index));
    }
  }
}
