/**
 * What lies between the character screen and the controller. Text and widgets become cells in a
 * grid; the grid becomes each chip's memory image; and the difference from what the chip holds is
 * sent. The supervisor's lock guards all of it.
 */
package dev.pilcd.hd44780.screen;
