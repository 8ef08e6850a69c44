package dev.pilcd.sim.i2c;

import java.util.Arrays;

/** Eleven registers and their pointer. The interrupt registers hold values, but nothing fires. */
final class Mcp23008Logic implements ExpanderLogic {
  private static final int DIRECTION = 0;
  private static final int POLARITY = 1;
  private static final int CONFIGURATION = 5;
  private static final int PULL_UP = 6;
  private static final int INTERRUPT_FLAGS = 7;
  private static final int INTERRUPT_CAPTURE = 8;
  private static final int PORT = 9;
  private static final int LATCH = 10;
  private static final int POINTER_STAYS = 1 << 5;
  private static final int CONFIGURATION_BITS = 0b0011_1110;

  private final Pins pins;
  private final int[] registers = new int[LATCH + 1];
  private int pointer;

  Mcp23008Logic(Pins pins) {
    this.pins = pins;
  }

  @Override
  public void powerUp() {
    Arrays.fill(registers, 0);
    registers[DIRECTION] = 0xFF;
    pointer = 0;
    updatePins();
  }

  @Override
  public boolean take(int value, boolean firstOfTransfer) {
    if (firstOfTransfer) {
      pointer = value;
      return false;
    }
    int target = pointer == PORT ? LATCH : pointer;
    if (target <= LATCH && target != INTERRUPT_FLAGS && target != INTERRUPT_CAPTURE) {
      registers[target] = target == CONFIGURATION ? value & CONFIGURATION_BITS : value;
      updatePins();
    }
    movePointer();
    return target == LATCH;
  }

  @Override
  public int give() {
    int value = pointer <= LATCH ? registers[pointer] : 0;
    if (pointer == PORT) {
      value = pins.sample() ^ (registers[POLARITY] & registers[DIRECTION]);
    }
    movePointer();
    return value;
  }

  private void movePointer() {
    if ((registers[CONFIGURATION] & POINTER_STAYS) == 0) {
      pointer = pointer >= LATCH ? 0 : pointer + 1;
    }
  }

  private void updatePins() {
    pins.pullUp(registers[PULL_UP]);
    pins.drive(~registers[DIRECTION] & 0xFF, registers[LATCH]);
  }
}
