package dev.pilcd.hd44780;

import dev.pilcd.time.BusClock;
import dev.pilcd.time.Deadline;
import org.jspecify.annotations.Nullable;

/**
 * Carries bytes to the chips no faster than they take them, and knows whether host and chip still
 * agree on where a byte begins.
 */
final class Link {
  /** Over 4.1 ms. It also covers a home, which this strobe completes after a stray 0 nibble. */
  private static final long FIRST_RESET_NANOS = 5_000_000;

  /** Over 100 us. The busy flag cannot be read yet. */
  private static final long LATER_RESET_NANOS = 150_000;

  private final Wires wires;
  private final BusClock clock;
  private final @Nullable BusyPoller poller;
  private final Deadline free;

  /** The wait after the last queued strobe. It becomes the deadline once that strobe is played. */
  private long owedNanos;

  private int unpolledChips;
  private Execution lastWork = Execution.INSTRUCTION;
  private long lastWorkBegan;

  /** False while the bus is at work, so that any exception leaves it false. */
  private boolean inStep;

  Link(Wires wires, BusClock clock, @Nullable BusyPoller poller) {
    this.wires = wires;
    this.clock = clock;
    this.poller = poller;
    this.free = new Deadline(clock);
  }

  boolean isInStep() {
    return inStep;
  }

  /** Brings the chips to the start of a byte at the wired width, whatever state they are in. */
  void synchronise(int chips, long settleNanos) {
    inStep = false;
    owedNanos = 0;
    unpolledChips = 0;
    wires.park();
    wires.pause(settleNanos);
    int eightBit = Instruction.FUNCTION_SET | Instruction.EIGHT_BIT;
    resetStrobe(chips, eightBit, FIRST_RESET_NANOS);
    resetStrobe(chips, eightBit, LATER_RESET_NANOS);
    resetStrobe(chips, eightBit, LATER_RESET_NANOS);
    if (wires.isFourBit()) {
      resetStrobe(chips, Instruction.FUNCTION_SET, LATER_RESET_NANOS);
    }
    flush();
  }

  void writeInstruction(int chips, int instruction) {
    awaitReady();
    wires.write(chips, false, instruction);
    began(chips, Execution.of(instruction));
  }

  void writeRam(int chips, int value) {
    awaitReady();
    wires.write(chips, true, value);
    began(chips, Execution.RAM_ACCESS);
  }

  int readRam(int chip) {
    awaitReady();
    int value = read(chip, true);
    began(chip, Execution.RAM_ACCESS);
    return value;
  }

  /** Reads the status at once, busy or not. */
  int readStatus(int chip) {
    flush();
    return read(chip, false);
  }

  /** Reads the status once the address counter has caught up. */
  int readSettledStatus(int chip) {
    awaitReady();
    wires.pause(Execution.ADDRESS_LAG_NANOS);
    return read(chip, false);
  }

  /** Plays what is queued. The wait after the last byte is left for the next access to serve. */
  void flush() {
    inStep = false;
    wires.flush();
    inStep = true;
    if (owedNanos > 0) {
      free.setIn(owedNanos);
      owedNanos = 0;
    }
  }

  private void resetStrobe(int chips, int instruction, long waitNanos) {
    wires.writeOneStrobe(chips, instruction);
    wires.pause(waitNanos);
  }

  private int read(int chip, boolean fromRam) {
    inStep = false;
    int value = wires.read(chip, fromRam);
    inStep = true;
    return value;
  }

  private void began(int chips, Execution work) {
    if (poller == null) {
      owedNanos = work.slowestNanos - Wires.ENABLE_LOW;
      if (wires.isFull()) {
        flush();
      }
    } else {
      flush();
      unpolledChips = chips;
      lastWork = work;
      lastWorkBegan = clock.nanoTime();
    }
  }

  private void awaitReady() {
    if (poller == null) {
      // With a byte queued, the deadline is an older byte's and its wait is in the queue already.
      wires.pause(owedNanos > 0 ? owedNanos : free.remainingNanos());
      owedNanos = 0;
    } else if (unpolledChips != 0) {
      inStep = false;
      for (; unpolledChips != 0; unpolledChips &= unpolledChips - 1) {
        poller.await(Integer.lowestOneBit(unpolledChips), lastWork, lastWorkBegan);
      }
      inStep = true;
      wires.pause(Execution.HALF_CLOCK_NANOS - wires.sampleToNextStrobe());
    }
  }
}
