package dev.pilcd.hd44780;

import dev.pilcd.bus.DisplayBus;

/** Talks to one chip for the self-test: with fixed waits, and assuming nothing about its state. */
final class Probe {
  private final Wires wires;
  private final Link link;
  private final LcdModule module;
  private final int chip;

  /** The chip is 1 for E, or 2 for E2. */
  Probe(DisplayBus bus, LcdModule module, Hd44780Wiring wiring, int chip) {
    this.wires = new Wires(bus, wiring);
    this.link = new Link(module.controller(), wires, bus.clock(), null);
    this.module = module;
    this.chip = chip;
  }

  static long longestWorkNanos(LcdModule module) {
    return Execution.of(module.controller(), Instruction.CLEAR).slowestNanos;
  }

  int chip() {
    return chip;
  }

  /** Sets the width, the lines and the direction, and points at the first cell. */
  void start() {
    link.synchronise(chip, longestWorkNanos(module));
    send(LineMode.of(module).functionSet(wires.isFourBit()));
    send(Instruction.ENTRY_MODE | Instruction.INCREMENT);
    send(Instruction.SET_DDRAM_ADDRESS);
    finish();
  }

  void send(int instruction) {
    link.writeInstruction(chip, instruction);
  }

  void write(int value) {
    link.writeRam(chip, value);
  }

  int read() {
    return link.readRam(chip);
  }

  /** Reads the status once the chip should be done. A line that it does not drive gives 1. */
  int status() {
    link.rest(0);
    wires.raiseData();
    return link.readSettledStatus(chip);
  }

  boolean isBusy() {
    return (link.readStatus(chip) & Instruction.BUSY_FLAG) != 0;
  }

  void flush() {
    link.flush();
  }

  /** Sends what is queued, and waits until the chip should be done. */
  void finish() {
    link.rest(0);
    link.flush();
  }
}
