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
  static final int SLOTS = 4;

  private final WaveEngine engine;
  private final BusClock clock;
  private final int[] waves = new int[SLOTS];
  private final long[] lengths = new long[SLOTS];
  private int size;
  private long finished;

  /** Going by the last look at DMA, the earliest time at which the last wave could repeat. */
  private long dryAt;

  WaveQueue(WaveEngine engine, BusClock clock) {
    this.engine = engine;
    this.clock = clock;
  }

  boolean isFull() {
    return size == SLOTS;
  }

  /** Returns how many waves DMA has played to their end. */
  long finished() {
    return finished;
  }

  /** Queues a wave that plays for at least so long. Returns whether it was surely in time. */
  boolean add(Pulses pulses, long lengthNanos) {
    int wave = engine.createPadded(pulses, StreamedScan.PERCENT_PER_PIECE);
    waves[size] = wave;
    lengths[size++] = lengthNanos;
    engine.send(wave, WaveMode.REPEAT_SYNC);
    return clock.nanoTime() - dryAt < 0;
  }

  /** Deletes the waves that DMA has left behind. Returns whether it is running at all. */
  boolean deleteFinished() {
    long asked = clock.nanoTime();
    int playing = engine.playing();
    for (int behind = positionOf(playing); behind > 0; behind--) {
      deleteOldest();
      finished++;
    }
    dryAt = asked;
    for (int i = 1; i < size; i++) {
      dryAt += lengths[i];
    }
    return playing != WaveEngine.IDLE;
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
    engine.delete(waves[0]);
    size--;
    System.arraycopy(waves, 1, waves, 0, size);
    System.arraycopy(lengths, 1, lengths, 0, size);
  }
}
