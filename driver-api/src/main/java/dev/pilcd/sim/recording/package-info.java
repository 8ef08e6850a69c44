/** Reads recordings as streams: VCD, sigrok sessions, CSV, and I2C within them. Not exported. */
package dev.pilcd.sim.recording;
