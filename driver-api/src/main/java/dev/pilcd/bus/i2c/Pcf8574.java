package dev.pilcd.bus.i2c;

/** A latch and nothing else: a 0 pulls its pin low, and a 1 pulls it up weakly. */
final class Pcf8574 implements Expander {
  private final I2cDevice link;

  Pcf8574(I2cDevice link) {
    this.link = link;
  }

  @Override
  public byte[] header() {
    return new byte[0];
  }

  @Override
  public boolean hasDirections() {
    return false;
  }

  /** The latch cannot be read. The pins are the nearest thing, and writing them back moves none. */
  @Override
  public int open() {
    return link.read();
  }

  @Override
  public void repair(int latch) {
    // Every port byte holds the chip's whole state.
  }

  /** A high line may read low, as one does that feeds a backlight transistor's base. */
  @Override
  public int latchAfterFault(int stayedHigh) {
    return link.read() | stayedHigh;
  }

  @Override
  public boolean needsDirections(int lines, int inputs) {
    return false;
  }

  @Override
  public void setDirections(int lines, int inputs) {
    // The latch is the direction.
  }

  @Override
  public void prepareInputs(int lines) {
    // The pull-ups are always on.
  }

  @Override
  public int readPins() {
    return link.read();
  }

  @Override
  public void close() {
    // No mode was changed.
  }
}
