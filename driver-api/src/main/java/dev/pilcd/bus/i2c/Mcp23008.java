package dev.pilcd.bus.i2c;

import dev.pilcd.error.DisplayException;

/** The MCP23008's registers, with a copy of each that is changed. */
final class Mcp23008 implements Expander {
  private static final int IODIR = 0x00;
  private static final int IPOL = 0x01;
  private static final int IOCON = 0x05;
  private static final int GPPU = 0x06;
  private static final int GPIO = 0x09;
  private static final int OLAT = 0x0A;

  /** Stops the register pointer, so that every byte of a transfer reaches the latch. */
  private static final int SEQOP = 0x20;

  /** The bits of IOCON that exist. The others read 0. */
  private static final int IOCON_BITS = 0x3E;

  private final I2cDevice link;
  private int control;
  private int directions;
  private int inverted;
  private int pullUps;

  Mcp23008(I2cDevice link) {
    this.link = link;
  }

  @Override
  public byte[] header() {
    return new byte[] {OLAT};
  }

  @Override
  public boolean hasDirections() {
    return true;
  }

  @Override
  public int open() {
    int found = link.readRegister(IOCON);
    control = (found & IOCON_BITS) | SEQOP;
    if ((found & ~IOCON_BITS) != 0 || !takesControl()) {
      throw new DisplayException(
          "The chip at " + link.place() + " is not an MCP23008.",
          "Choose a PCF8574 backpack, or another address.");
    }
    directions = link.readRegister(IODIR);
    inverted = link.readRegister(IPOL);
    pullUps = link.readRegister(GPPU);
    return link.readRegister(OLAT);
  }

  private boolean takesControl() {
    link.writeRegister(IOCON, control);
    return link.readRegister(IOCON) == control;
  }

  /** A power cut clears SEQOP, and port bytes would then spill over all the registers. */
  @Override
  public boolean checkPower(int latch) {
    boolean cut = link.readRegister(IOCON) != control;
    if (cut) {
      link.writeRegister(OLAT, latch);
      writeSetUp();
      // Last, so that a repair that fails is made again.
      link.writeRegister(IOCON, control);
    }
    return cut;
  }

  @Override
  public int latchAfterFault(int meant, int stayedHigh, int stayedLow) {
    checkPower(meant);
    writeSetUp();
    return link.readRegister(OLAT);
  }

  private void writeSetUp() {
    link.writeRegister(IODIR, directions);
    link.writeRegister(IPOL, inverted);
    link.writeRegister(GPPU, pullUps);
  }

  @Override
  public boolean needsDirections(int lines, int inputs) {
    return ((directions ^ inputs) & lines) != 0;
  }

  @Override
  public void setDirections(int lines, int inputs) {
    directions = change(IODIR, directions, (directions & ~lines) | (inputs & lines));
  }

  @Override
  public void prepareInputs(int lines) {
    inverted = change(IPOL, inverted, inverted & ~lines);
    pullUps = change(GPPU, pullUps, pullUps | lines);
  }

  private int change(int register, int before, int after) {
    if (after != before) {
      link.writeRegister(register, after);
    }
    return after;
  }

  @Override
  public int readPins() {
    return link.readRegister(GPIO) ^ (inverted & directions);
  }

  /** Other libraries expect the pointer to move, and {@link Detection} knows the chip by it. */
  @Override
  public void close() {
    link.writeRegister(IOCON, control & ~SEQOP);
  }
}
