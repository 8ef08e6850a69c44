package dev.pilcd.bus.i2c;

/** The chip on a backpack. */
public enum ExpanderType {
  /** A PCF8574 at 0x20 to 0x27, or a PCF8574A at 0x38 to 0x3F. */
  PCF8574,
  /** An MCP23008 at 0x20 to 0x27. */
  MCP23008
}
