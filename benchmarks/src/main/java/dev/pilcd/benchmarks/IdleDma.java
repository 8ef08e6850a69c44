package dev.pilcd.benchmarks;

import dev.pilcd.wave.DeadManSwitch;
import dev.pilcd.wave.Pulses;
import dev.pilcd.wave.WaveChain;
import dev.pilcd.wave.WaveEngine;
import dev.pilcd.wave.WaveMode;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;

/**
 * Keeps the pace of a Pi 3's DMA in real time, by working out which wave would be playing. It
 * builds nothing, and plays every sent wave in a repeating mode, as the KG057's driver asks.
 */
final class IdleDma implements WaveEngine {
  private static final long BLOCK_NANOS = 440;
  private static final byte CHAIN_COMMAND = (byte) 255;
  private static final long FOR_EVER = Long.MAX_VALUE / 2;

  /** How long each wave plays; 0 for a free id. */
  private final long[] lengths = new long[MAX_WAVES];

  private final int[] successors = new int[MAX_WAVES];
  private int current = IDLE;
  private int last = IDLE;
  private long currentBegan;
  private long chainNanos;

  @Override
  public int create(Pulses pulses) {
    int wave = 0;
    while (lengths[wave] != 0) {
      wave++;
    }
    lengths[wave] = lengthOf(pulses);
    return wave;
  }

  private static long lengthOf(Pulses pulses) {
    long micros = 0;
    for (int pulse = 0; pulse < pulses.size(); pulse++) {
      micros += pulses.delayMicrosAt(pulse);
    }
    return (pulses.size() + 1) * BLOCK_NANOS + micros * 1_000;
  }

  @Override
  public int createPadded(Pulses pulses, int percent) {
    return create(pulses);
  }

  @Override
  public void delete(int wave) {
    lengths[wave] = 0;
  }

  @Override
  public void send(int wave, WaveMode mode) {
    if (mode == WaveMode.REPEAT_SYNC && playing() >= 0) {
      successors[last] = wave;
    } else {
      begin(wave);
    }
    successors[wave] = wave;
    last = wave;
  }

  private void begin(int wave) {
    current = wave;
    currentBegan = System.nanoTime();
  }

  @Override
  public void play(WaveChain chain) {
    begin(UNKNOWN);
    chainNanos = 0;
    for (byte entry : chain.toBytes()) {
      if (entry == CHAIN_COMMAND) {
        // Each of the driver's chains that has a loop ends in an endless one.
        chainNanos = FOR_EVER;
        return;
      }
      chainNanos += lengths[Byte.toUnsignedInt(entry)];
    }
  }

  @Override
  public int playing() {
    long now = System.nanoTime();
    if (current == UNKNOWN && now - currentBegan >= chainNanos) {
      current = IDLE;
    }
    while (current >= 0 && now - currentBegan >= lengths[current]) {
      currentBegan += lengths[current];
      current = successors[current];
    }
    return current;
  }

  @Override
  public boolean busy() {
    return playing() != IDLE;
  }

  @Override
  public int tickMicros() {
    return (int) (System.nanoTime() / 1_000);
  }

  @Override
  public void stop() {
    current = IDLE;
  }

  @Override
  public void clear() {
    Arrays.fill(lengths, 0);
  }

  @Override
  public void removeStaleSwitches() {}

  @Override
  public Optional<DeadManSwitch> armSwitch(int pin, Duration period) {
    return Optional.empty();
  }
}
