/** Pins and waves through the pigpio library, inside this process. */
package dev.pilcd.bus.pigpio;
