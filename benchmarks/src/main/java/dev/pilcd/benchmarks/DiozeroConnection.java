package dev.pilcd.benchmarks;

import com.diozero.devices.LcdConnection;

/** The fastest connection that diozero can have: each port byte is one write to all pins. */
final class DiozeroConnection implements LcdConnection {
  private static final int UNWIRED_BACKLIGHT = 0;
  private static final int UNWIRED_RW = 1;

  private final IdlePins pins;
  private final int lines = Library.WIRING.pins().lines();

  DiozeroConnection(IdlePins pins) {
    this.pins = pins;
    pins.write(lines, 0);
  }

  @Override
  public void write(byte port) {
    pins.write(lines, port);
  }

  @Override
  public boolean isDataInHighNibble() {
    return true;
  }

  @Override
  public int getBacklightBit() {
    return UNWIRED_BACKLIGHT;
  }

  @Override
  public int getEnableBit() {
    return Library.WIRING.e();
  }

  @Override
  public int getDataReadWriteBit() {
    return UNWIRED_RW;
  }

  @Override
  public int getRegisterSelectBit() {
    return Library.WIRING.rs();
  }

  @Override
  public void close() {}
}
