package dev.pilcd.sim.i2c;

/** Quasi-bidirectional pins: a 0 is driven, and a 1 is only pulled up. */
final class Pcf8574Logic implements ExpanderLogic {
  private final PortPins pins;

  Pcf8574Logic(PortPins pins) {
    this.pins = pins;
  }

  @Override
  public void powerUp() {
    pins.pullUp(0xFF);
    pins.drive(0, 0);
  }

  @Override
  public boolean take(int value, boolean firstOfTransfer) {
    pins.drive(~value & 0xFF, 0);
    return true;
  }

  @Override
  public int give() {
    return pins.sample();
  }
}
