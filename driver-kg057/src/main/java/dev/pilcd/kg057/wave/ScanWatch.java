package dev.pilcd.kg057.wave;

import dev.pilcd.time.BusClock;
import dev.pilcd.time.Deadline;
import dev.pilcd.wave.WaveEngine;
import dev.pilcd.wave.WaveMode;
import java.util.BitSet;
import java.util.function.IntPredicate;

/**
 * Starts waves, and keeps checking that they are what DMA plays. Any other wave keeps it busy too.
 */
final class ScanWatch {
  /** Half of the 25 ms within which DISP must fall; the rest is for a late host. */
  private static final long INTERVAL_NANOS = 12_000_000;

  /** How much later than that a check may come, to share a wake-up. */
  static final long LEEWAY_NANOS = 4_000_000;

  /** DMA is between the waves of a chain now and then, but never so often in a row. */
  private static final int TRIES = 16;

  private static final long GAP_STEP_NANOS = 5_000;

  private final WaveEngine engine;
  private final BusClock clock;
  private final WaveMemory memory;
  private final Heartbeat heartbeat;
  private final int strobes;
  private final Deadline nextLook;
  private final BitSet expected = new BitSet();
  private boolean leadingIn;
  private long lookNanos;
  private long looks;

  /** Takes the lines whose loss would harm the glass. */
  ScanWatch(
      WaveEngine engine, BusClock clock, WaveMemory memory, Heartbeat heartbeat, int strobes) {
    this.engine = engine;
    this.clock = clock;
    this.memory = memory;
    this.heartbeat = heartbeat;
    this.strobes = strobes;
    this.nextLook = new Deadline(clock);
  }

  /** Cuts off what plays, and repeats the idle row. */
  void playIdle() {
    engine.send(WaveMemory.IDLE_ROW, WaveMode.REPEAT);
    expect(wave -> false);
  }

  /** Names the waves that will play, once the idle row has led them in. */
  void expect(IntPredicate waves) {
    for (int wave = 0; wave < WaveEngine.MAX_WAVES; wave++) {
      expected.set(wave, waves.test(wave));
    }
    leadingIn = true;
  }

  /** Checks what is due, and returns the nanoseconds until the next check. */
  long check() {
    heartbeat.beat();
    if (nextLook.remainingNanos() == 0) {
      look();
    }
    return nextLook.remainingNanos();
  }

  /** Throws unless one of the expected waves is in play. */
  void look() {
    long start = clock.nanoTime();
    int wave = memory.playing(strobes);
    lookNanos += clock.nanoTime() - start;
    looks++;
    for (int tries = 1; !isExpected(wave); tries++) {
      if (tries == TRIES) {
        throw memory.disturbance();
      }
      // Growing gaps cannot fall in step with the rows.
      clock.delay(tries * GAP_STEP_NANOS);
      wave = memory.playing(0);
    }
    leadingIn &= wave == WaveMemory.IDLE_ROW;
    nextLook.setIn(INTERVAL_NANOS);
  }

  private boolean isExpected(int wave) {
    return wave >= 0 && (expected.get(wave) || (leadingIn && wave == WaveMemory.IDLE_ROW));
  }

  /** Returns the mean time of a look since the last call, which tells how busy the host is. */
  long takeMeanLookNanos() {
    long mean = lookNanos / Math.max(1, looks);
    lookNanos = 0;
    looks = 0;
    return mean;
  }
}
