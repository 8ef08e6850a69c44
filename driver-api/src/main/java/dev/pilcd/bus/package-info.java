/** Pins and time: what every driver needs from the host, and nothing about any chip. */
package dev.pilcd.bus;
