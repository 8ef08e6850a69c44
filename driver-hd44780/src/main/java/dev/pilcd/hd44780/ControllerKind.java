package dev.pilcd.hd44780;

/** The controllers that need driving in different ways. */
public enum ControllerKind {
  /** The HD44780 and its clones, such as the AIP31066, SPLC780D and ST7066U. */
  HD44780,
  /** The WS0010 or RS0010 of character OLEDs: a slower clear, its own reset, and a power switch. */
  WS0010
}
