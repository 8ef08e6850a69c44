package dev.pilcd.kg057.wave;

import dev.pilcd.error.DisplayException;
import dev.pilcd.time.BusClock;
import dev.pilcd.time.Deadline;
import dev.pilcd.wave.DeadManSwitch;
import dev.pilcd.wave.WaveEngine;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Holds the dead-man switch with which pigpiod lowers DISP once this process is gone or stuck. */
final class Heartbeat {
  /** The scan outlives the process, so there is no hurry, and a pause for garbage should pass. */
  private static final Duration PERIOD = Duration.ofMillis(200);

  private static final long INTERVAL_NANOS = 30_000_000;

  private final @Nullable DeadManSwitch deadMan;
  private final Deadline nextBeat;
  private boolean tripped;
  private boolean lost;

  Heartbeat(WaveEngine engine, BusClock clock, int dispPin) {
    deadMan = engine.armSwitch(dispPin, PERIOD).orElse(null);
    nextBeat = new Deadline(clock);
  }

  /** Holds the switch if that is due. Cheap enough to call at every step. */
  void beat() {
    if (nextBeat.remainingNanos() == 0 && !holdNow()) {
      throw new DisplayException(
          "Another program took the KG057 over while this one was stalled.",
          "Run one program at a time.");
    }
  }

  /** Holds the switch, and tells whether the panel is still ours. */
  boolean holdNow() {
    if (deadMan != null && !lost) {
      DeadManSwitch.State state = deadMan.hold();
      tripped |= state == DeadManSwitch.State.TRIPPED;
      lost = state == DeadManSwitch.State.LOST;
    }
    nextBeat.setIn(lost ? 0 : INTERVAL_NANOS);
    return !lost;
  }

  /** Tells whether the switch has lowered DISP since the last call. */
  boolean takeTripped() {
    boolean was = tripped;
    tripped = false;
    return was;
  }

  void disarm() {
    if (deadMan != null) {
      deadMan.close();
    }
  }
}
