/** A pin-level HD44780 module for tests and for work without hardware. */
package dev.pilcd.hd44780.sim;
