package dev.pilcd.hd44780;

/** The instruction codes. Each is one bit, followed here by the flags that go below it. */
final class Instruction {
  static final int CLEAR = 0x01;
  static final int HOME = 0x02;

  static final int ENTRY_MODE = 0x04;
  static final int INCREMENT = 0x02;
  static final int SHIFT_ON_WRITE = 0x01;

  static final int DISPLAY_CONTROL = 0x08;
  static final int DISPLAY_ON = 0x04;
  static final int CURSOR_ON = 0x02;
  static final int BLINK_ON = 0x01;

  static final int SHIFT = 0x10;
  static final int WHOLE_DISPLAY = 0x08;
  static final int RIGHTWARD = 0x04;

  /** WS0010 only: a shift that ends in 11 sets the mode, here to text with the converter on. */
  static final int TEXT_MODE_POWER_ON = 0x17;

  static final int FUNCTION_SET = 0x20;
  static final int EIGHT_BIT = 0x10;
  static final int TWO_LINES = 0x08;
  static final int TALL_FONT = 0x04;

  static final int SET_CGRAM_ADDRESS = 0x40;
  static final int SET_DDRAM_ADDRESS = 0x80;

  /** In the status byte, above the address counter. */
  static final int BUSY_FLAG = 0x80;

  private Instruction() {}
}
