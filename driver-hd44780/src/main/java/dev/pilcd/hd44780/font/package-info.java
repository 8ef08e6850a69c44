/** Which character each ROM code stands for, and the dots of each character. */
package dev.pilcd.hd44780.font;
