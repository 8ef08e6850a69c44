/**
 * HD44780 character modules. {@link dev.pilcd.hd44780.CharacterLcd} shows text, and {@link
 * dev.pilcd.hd44780.Hd44780Controller} gives the chip's own instructions.
 */
package dev.pilcd.hd44780;
