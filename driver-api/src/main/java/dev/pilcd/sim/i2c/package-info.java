/** A simulated I2C bus, and the expanders of backpacks on it. */
package dev.pilcd.sim.i2c;
