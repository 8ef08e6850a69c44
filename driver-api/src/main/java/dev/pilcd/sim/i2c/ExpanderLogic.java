package dev.pilcd.sim.i2c;

/** What a chip makes of the bytes on the bus. */
interface ExpanderLogic {
  void powerUp();

  /** Takes a byte that the host wrote, and tells whether it went to the output latch. */
  boolean take(int value, boolean firstOfTransfer);

  /** Returns the next byte that the host reads. */
  int give();
}
