package dev.pilcd.kg057.wave;

import dev.pilcd.time.BusClock;
import dev.pilcd.wave.Pulses;
import dev.pilcd.wave.WaveEngine;
import dev.pilcd.wave.WaveMode;

/**
 * The streamed waves that DMA is in or has yet to reach, oldest first. The last one repeats until
 * another follows it, so a late or dead host never stops the scan.
 */
final class WaveQueue {
  /** DMA is looked at three times a wave, so by this look it should have moved on. */
  private static final int LOOKS_BEFORE_DOUBT = 6;

  /** A wave plays twice if its successor came during its last block. */
  private static final int MOST_PLAYS = 3;

  private final WaveEngine engine;
  private final BusClock clock;
  private final WaveMemory memory;
  private final int[] waves = new int[WaveMemory.SLOTS];
  private final long[] lengths = new long[WaveMemory.SLOTS];
  private int size;
  private long finished;
  private int looksAtOneWave;
  private int doubtTick;

  /** Going by the last look at DMA, the earliest time at which the last wave could repeat. */
  private long dryAt;

  WaveQueue(WaveEngine engine, BusClock clock, WaveMemory memory) {
    this.memory = memory;
    this.engine = engine;
    this.clock = clock;
  }

  boolean isFull() {
    return size == WaveMemory.SLOTS;
  }

  /** Returns how many waves DMA has played to their end. */
  long finished() {
    return finished;
  }

  /** Queues a wave that plays for at least so long. Returns whether it was surely in time. */
  boolean add(Pulses pulses, long lengthNanos) {
    int wave = memory.fillSlot(pulses);
    waves[size] = wave;
    lengths[size++] = lengthNanos;
    engine.send(wave, WaveMode.REPEAT_SYNC);
    return clock.nanoTime() - dryAt < 0;
  }

  /** Deletes the waves that DMA has left behind, and throws if it no longer follows the queue. */
  void deleteFinished() {
    // By DMA's own clock, which in a simulation may fall behind the host's.
    boolean overdue =
        looksAtOneWave >= LOOKS_BEFORE_DOUBT
            && (engine.tickMicros() - doubtTick) * 1_000L > MOST_PLAYS * lengths[0];
    long asked = clock.nanoTime();
    int position = positionOf(memory.playing(0));
    if (position > 0 || !isFull()) {
      looksAtOneWave = 0;
    } else if (overdue) {
      throw memory.disturbance();
    } else if (++looksAtOneWave == LOOKS_BEFORE_DOUBT) {
      doubtTick = engine.tickMicros();
    }
    for (int behind = position; behind > 0; behind--) {
      deleteOldest();
      finished++;
    }
    dryAt = asked;
    for (int i = 1; i < size; i++) {
      dryAt += lengths[i];
    }
  }

  /** Deletes all waves. DMA must have been sent elsewhere. */
  void discard() {
    while (size > 0) {
      deleteOldest();
    }
  }

  private int positionOf(int wave) {
    for (int i = 0; i < size; i++) {
      if (waves[i] == wave) {
        return i;
      }
    }
    return -1;
  }

  private void deleteOldest() {
    memory.freeSlot(waves[0]);
    size--;
    System.arraycopy(waves, 1, waves, 0, size);
    System.arraycopy(lengths, 1, lengths, 0, size);
  }
}
