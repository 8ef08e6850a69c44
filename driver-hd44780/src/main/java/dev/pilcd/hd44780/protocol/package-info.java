/** Turns instructions into strobes on any bus, and keeps track of what the chips hold. */
package dev.pilcd.hd44780.protocol;
