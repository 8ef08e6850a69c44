/** I2C backpacks: the eight pins of a PCF8574 or an MCP23008 as a display bus. */
package dev.pilcd.bus.i2c;
