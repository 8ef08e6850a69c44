package dev.pilcd.cli;

import dev.pilcd.bus.PinMap;

/** Writes an I2C bus at 100 kHz, with a host that drives a backpack on it. */
final class I2cTraffic {
  private final Vcd vcd = new Vcd("Acquisition with 2/8 channels at 1000 MHz", "SDA SCL");
  private final int address;
  private final PinMap port;

  I2cTraffic(int address, PinMap port) {
    this.address = address;
    this.port = port;
    vcd.set("SDA", 1).set("SCL", 1).pass(10_000);
  }

  /** A start, or a repeated one if no stop came before. */
  I2cTraffic start() {
    vcd.set("SDA", 1).pass(5_000).set("SCL", 1).pass(5_000).set("SDA", 0).pass(5_000).set("SCL", 0);
    return this;
  }

  I2cTraffic stop() {
    vcd.set("SDA", 0).pass(5_000).set("SCL", 1).pass(5_000).set("SDA", 1).pass(20_000);
    return this;
  }

  /** SDA changes at the instant that SCL falls, as the standard allows. */
  I2cTraffic send(int value, boolean acknowledged) {
    for (int bit = 7; bit >= -1; bit--) {
      vcd.set("SDA", bit >= 0 ? value >> bit : acknowledged ? 0 : 1);
      vcd.pass(5_000).set("SCL", 1).pass(5_000).set("SCL", 0);
    }
    return this;
  }

  I2cTraffic write(int to, int... values) {
    start().send(to << 1, true);
    for (int value : values) {
      send(value, true);
    }
    return this;
  }

  I2cTraffic nibble(int rs, int value) {
    int levels = port.line("backlight") | rs * port.line("rs");
    for (int bit = 0; bit < 4; bit++) {
      levels |= ((value >> bit) & 1) * port.line("d" + (4 + bit));
    }
    return write(address, levels, levels | port.line("e"), levels).stop();
  }

  /** Initialises with whole bytes, as many Python libraries do. */
  I2cTraffic initialise() {
    for (int code : new int[] {0x03, 0x03, 0x03, 0x02, 0x28, 0x0C, 0x01}) {
      nibble(0, code >> 4).nibble(0, code).vcd.pass(2_000_000);
    }
    return this;
  }

  I2cTraffic print(String text) {
    text.chars().forEach(letter -> nibble(1, letter >> 4).nibble(1, letter));
    return this;
  }

  @Override
  public String toString() {
    return vcd.toString();
  }
}
