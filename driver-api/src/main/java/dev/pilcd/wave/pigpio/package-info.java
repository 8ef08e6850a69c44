/** pigpio's calls and its wave engine, shared by the buses that reach it. Not API. */
package dev.pilcd.wave.pigpio;
