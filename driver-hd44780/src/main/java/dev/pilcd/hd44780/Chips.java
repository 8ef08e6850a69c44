package dev.pilcd.hd44780;

import java.util.List;

/**
 * A module's one or two chips, with a copy of their registers. After a fault it brings them back to
 * how the last whole call left them.
 */
final class Chips {
  /** An OLED's supply is given longer to settle. */
  static final long WS0010_POWER_UP_NANOS = 500_000_000;

  /** For the converter to reach the OLED's voltage. */
  private static final long WS0010_CONVERTER_NANOS = 10_000_000;

  private final Link link;
  private final StepCheck check;
  private final boolean ws0010;
  private final int all;
  private final List<Registers> current = List.of(new Registers(), new Registers());
  private final List<Registers> committed = List.of(new Registers(), new Registers());
  private int selected = 1;
  private int committedSelection = 1;
  private boolean failedCheck;

  Chips(Link link, LcdModule module, StepCheck check) {
    this.link = link;
    this.check = check;
    ws0010 = module.controller() == ControllerKind.WS0010;
    all = (1 << module.geometry().controllers()) - 1;
  }

  /** Resets by instruction, which works from any state and at any time after power comes on. */
  void reset(int functionSet) {
    if (link.isInStep()) {
      link.flush();
    }
    failedCheck = false;
    link.synchronise(all, ws0010 ? WS0010_POWER_UP_NANOS : Execution.POWER_UP_NANOS);
    selected = all;
    send(functionSet);
    send(Instruction.DISPLAY_CONTROL);
    send(Instruction.CLEAR);
    powerOn();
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
    failedCheck = false;
    // The supply may only just have come back. The wait also covers a clear.
    link.synchronise(all, Execution.POWER_UP_NANOS);
    for (int index = 0; index < Integer.bitCount(all); index++) {
      int chip = 1 << index;
      current.get(index).restore(instruction -> link.writeInstruction(chip, instruction));
      check.leaveMark(chip, current.get(index));
    }
    powerOn();
  }

  boolean areInStep() {
    for (int index = 0; index < Integer.bitCount(all) && !needRecovery(); index++) {
      failedCheck = !check.passes(1 << index, current.get(index));
    }
    return !needRecovery();
  }

  void recoverIfNeeded() {
    if (needRecovery()) {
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
      int chip = Integer.lowestOneBit(left);
      Registers registers = current.get(Integer.numberOfTrailingZeros(left));
      int before = registers.addressInstruction();
      registers.noteInstruction(instruction);
      int kind = Integer.highestOneBit(instruction);
      if (kind == Instruction.CLEAR || kind == Instruction.FUNCTION_SET) {
        check.leaveMark(chip, registers);
      } else if (kind == Instruction.SHIFT) {
        followWrap(chip, registers, before);
      }
    }
  }

  void write(int value) {
    link.writeRam(selected, value);
    for (int left = selected; left != 0; left &= left - 1) {
      Registers registers = current.get(Integer.numberOfTrailingZeros(left));
      int before = registers.addressInstruction();
      registers.noteWrite();
      followWrap(Integer.lowestOneBit(left), registers, before);
    }
  }

  byte[] read(int count) {
    Registers registers = firstSelected();
    // Without a fresh address the first read gives whatever the data register last held.
    link.writeInstruction(readChip(), registers.addressInstruction());
    byte[] values = new byte[count];
    for (int i = 0; i < count; i++) {
      values[i] = (byte) link.readRam(readChip());
      int before = registers.addressInstruction();
      registers.noteRead();
      followWrap(readChip(), registers, before);
    }
    return values;
  }

  int readStatus() {
    return link.readStatus(readChip());
  }

  int readSettledStatus() {
    return link.readSettledStatus(readChip());
  }

  private boolean needRecovery() {
    return failedCheck || !link.isInStep();
  }

  private void powerOn() {
    if (ws0010) {
      link.writeInstruction(all, Instruction.TEXT_MODE_POWER_ON);
      link.rest(WS0010_CONVERTER_NANOS);
    }
  }

  /** A WS0010 has more RAM, so its counter is not trusted to jump at the end of a line. */
  private void followWrap(int chip, Registers registers, int addressBefore) {
    if (ws0010 && Math.abs(registers.addressInstruction() - addressBefore) > 1) {
      link.writeInstruction(chip, registers.addressInstruction());
    }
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
