/** Reads value change dumps (IEEE 1364) as a stream. Not exported. */
package dev.pilcd.sim.recording;
