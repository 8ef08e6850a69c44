/** Clocks, deadlines and background jobs. */
package dev.pilcd.time;
