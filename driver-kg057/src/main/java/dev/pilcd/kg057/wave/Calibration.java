package dev.pilcd.kg057.wave;

import dev.pilcd.error.DisplayException;
import dev.pilcd.time.BusClock;
import dev.pilcd.wave.Pulses;
import dev.pilcd.wave.WaveChain;
import dev.pilcd.wave.WaveEngine;

/** Measures a Pi with waves that move no line. Wave memory is empty before and after. */
final class Calibration {
  private static final int FILLER_PULSES = StreamedScan.ROWS_PER_PIECE * RowEncoder.SAFE_ROW_BLOCKS;
  private static final int SHORT_CHAIN = 16;
  private static final int TRIES = 3;
  private static final int MOST_BLOCK_TRIES = 10;
  private static final double CLOSE_ENOUGH = 1.02;
  private static final long POLL_NANOS = 50_000;
  private static final long GIVE_UP_NANOS = 2_000_000_000L;

  /** DMA stands still while pigpio builds a chain, and the glass can bear 1 ms of that. */
  private static final double LONGEST_CHAIN_START_NANOS = 800_000;

  /** Faster than any Pi. It stands in when the host was too busy to see the wave playing. */
  private static final double FASTEST_BLOCK_NANOS = 100;

  private final WaveEngine engine;
  private final BusClock clock;
  private final int firstTick;
  private final Pulses filler = new Pulses(FILLER_PULSES);

  private Calibration(WaveEngine engine, BusClock clock, RowEncoder encoder) {
    this.engine = engine;
    this.clock = clock;
    this.firstTick = engine.tickMicros();
    for (int i = 0; i < FILLER_PULSES; i++) {
      encoder.addFiller(filler);
    }
  }

  static DmaTiming measure(WaveEngine engine, BusClock clock, RowEncoder encoder) {
    var calibration = new Calibration(engine, clock, encoder);
    long pieceBuildNanos = calibration.pieceBuildNanos();
    int wave = engine.create(calibration.filler);
    var timing =
        new DmaTiming(
            calibration.blockNanos(wave), calibration.chainEntries(wave), pieceBuildNanos);
    engine.stop();
    engine.delete(wave);
    return timing;
  }

  private long pieceBuildNanos() {
    long best = Long.MAX_VALUE;
    for (int i = 0; i < TRIES; i++) {
      long start = clock.nanoTime();
      engine.delete(engine.createPadded(filler, StreamedScan.PERCENT_PER_PIECE));
      best = Math.min(best, clock.nanoTime() - start);
    }
    return best;
  }

  /** Brackets the time of a known number of blocks, again if the host was held up meanwhile. */
  private double blockNanos(int wave) {
    WaveChain chain = chainOf(wave, SHORT_CHAIN);
    long atLeast = 0;
    long atMost = Long.MAX_VALUE;
    for (int i = 0; i < MOST_BLOCK_TRIES && atMost > atLeast * CLOSE_ENOUGH; i++) {
      long beforeStart = dmaNanos();
      engine.play(chain);
      long afterStart = dmaNanos();
      atLeast = Math.max(atLeast, lastSeenBusy(afterStart) - afterStart);
      atMost = Math.min(atMost, dmaNanos() - beforeStart);
    }
    return Math.max(FASTEST_BLOCK_NANOS, (double) atLeast / (SHORT_CHAIN * (FILLER_PULSES + 1)));
  }

  private long lastSeenBusy(long start) {
    long seen = start;
    for (long asked = start; engine.busy(); asked = dmaNanos()) {
      if (asked - start > GIVE_UP_NANOS) {
        throw new DisplayException(
            "pigpio's DMA does not finish a short test wave.",
            "Turn off audio and hardware PWM, which share its clock, and restart pigpio.");
      }
      seen = asked;
      clock.delay(POLL_NANOS);
    }
    return seen;
  }

  private int chainEntries(int wave) {
    long extraNanos = startNanos(wave, WaveChain.MAX_ENTRIES) - startNanos(wave, SHORT_CHAIN);
    double entryNanos = Math.max(1, (double) extraNanos / (WaveChain.MAX_ENTRIES - SHORT_CHAIN));
    return (int) Math.min(WaveChain.MAX_ENTRIES, LONGEST_CHAIN_START_NANOS / entryNanos);
  }

  private long startNanos(int wave, int entries) {
    WaveChain chain = chainOf(wave, entries);
    long best = Long.MAX_VALUE;
    for (int i = 0; i < TRIES; i++) {
      long start = dmaNanos();
      engine.play(chain);
      best = Math.min(best, dmaNanos() - start);
    }
    return best;
  }

  /** The time where DMA runs, which may be another machine or a simulation. */
  private long dmaNanos() {
    return (engine.tickMicros() - firstTick) * 1_000L;
  }

  private static WaveChain chainOf(int wave, int times) {
    var chain = new WaveChain();
    for (int i = 0; i < times; i++) {
      chain.wave(wave);
    }
    return chain;
  }
}
