/** A pigpiod on loopback whose pins are those of a simulated board. */
package dev.pilcd.sim.pigpiod;
