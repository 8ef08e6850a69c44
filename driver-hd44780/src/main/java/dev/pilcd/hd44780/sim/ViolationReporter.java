package dev.pilcd.hd44780.sim;

import dev.pilcd.sim.MinimumTime;

/** What the parts of the simulator need from the board: the time, and an ear for violations. */
interface ViolationReporter {
  long time();

  /** Reports a violation unless the minimum has passed since a time. Returns whether it has. */
  boolean require(long since, MinimumTime minimum);

  void object(String symbol, String rule, String limit, String measured);

  /** Notes the end of a pulse, which shows whether a recording may have lost others. */
  void notePulse(long since, MinimumTime shortest);

  /** Returns the sample period of a recording that may have lost strobes, and else 0. */
  long lossyPeriod();
}
