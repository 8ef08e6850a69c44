package dev.pilcd.kg057.wave;

import static dev.pilcd.kg057.scan.Dots.HEIGHT;

import dev.pilcd.error.DisplayException;
import dev.pilcd.kg057.ScanStatus;
import dev.pilcd.kg057.scan.Dots;
import dev.pilcd.time.BusClock;
import dev.pilcd.time.Deadline;
import dev.pilcd.wave.Pulses;
import dev.pilcd.wave.WaveEngine;
import dev.pilcd.wave.WaveMode;
import org.jspecify.annotations.Nullable;

/** A running wave scan: resident where the picture fits, and streamed otherwise. */
final class WaveScan {
  private static final long RESIDENT_CHECK_NANOS = 25_000_000;

  /** A frame of idle rows, with the blocks that its loop adds to each. */
  private static final double LEAD_IN_FRAMES = 1.1;

  /** Each change blanks a frame. Holding a picture this long bounds the loss of brightness. */
  private static final double FRAMES_HELD = 2.1;

  private final WaveEngine engine;
  private final BusClock clock;
  private final RowEncoder encoder;
  private final boolean fastClock;
  private final DmaTiming timing;
  private final int idleWave;
  private final double idleRowNanos;
  private final ResidentPlanner planner;
  private final ResidentScan resident;
  private final Deadline residentShown;
  private @Nullable StreamedScan stream;
  private double residentRowNanos;
  private long earlierUnderruns;

  /** Measures the Pi and starts repeating the idle row. Wave memory must be empty. */
  WaveScan(
      WaveEngine engine,
      BusClock clock,
      RowEncoder encoder,
      Heartbeat heartbeat,
      boolean fastClock) {
    this.engine = engine;
    this.clock = clock;
    this.encoder = encoder;
    this.fastClock = fastClock;
    timing = Calibration.measure(engine, clock, encoder);
    int idleDelay = timing.leastDelayMicros(RowEncoder.IDLE_ROW_BLOCKS);
    var idleRow = new Pulses(RowEncoder.IDLE_ROW_BLOCKS);
    encoder.addIdleRow(idleDelay, idleRow);
    idleWave = engine.create(idleRow);
    idleRowNanos = timing.rowNanos(RowEncoder.IDLE_ROW_BLOCKS, idleDelay);
    residentRowNanos = idleRowNanos;
    planner = new ResidentPlanner(timing, fastClock);
    resident = new ResidentScan(engine, encoder, heartbeat, idleWave);
    residentShown = new Deadline(clock);
    engine.send(idleWave, WaveMode.REPEAT);
  }

  Runnable prepare(Dots picture) {
    ResidentPlan plan = planner.plan(picture).orElse(null);
    if (plan != null) {
      return () -> showResident(plan);
    }
    var streamed = StreamedScan.Picture.of(picture, timing, fastClock);
    return () -> showStreamed(streamed);
  }

  private void showResident(ResidentPlan plan) {
    StreamedScan ending = stream;
    if (ending != null) {
      engine.send(idleWave, WaveMode.REPEAT);
      stream = null;
      earlierUnderruns += ending.underruns();
      ending.discard();
    }
    resident.show(plan);
    residentRowNanos = plan.rowNanos(timing);
    residentShown.setIn(
        (long) (HEIGHT * (LEAD_IN_FRAMES * idleRowNanos + FRAMES_HELD * residentRowNanos)));
  }

  private void showStreamed(StreamedScan.Picture picture) {
    if (stream == null) {
      engine.send(idleWave, WaveMode.REPEAT);
      resident.discard();
      stream = new StreamedScan(engine, clock, encoder, timing);
    }
    stream.show(picture);
    service();
  }

  long nanosUntilShown() {
    return stream == null ? residentShown.remainingNanos() : stream.nanosUntilShown();
  }

  long service() {
    long rest = stream != null ? stream.feed() : engine.busy() ? RESIDENT_CHECK_NANOS : -1;
    if (rest < 0) {
      throw new DisplayException(
          "Something has stopped the KG057's scan.",
          "Let no other program use pigpio's waves or hardware PWM while the panel is on.");
    }
    return rest;
  }

  ScanStatus status() {
    if (stream == null) {
      double rate = DmaTiming.frameRate(residentRowNanos);
      return new ScanStatus(ScanStatus.Mode.RESIDENT, rate, earlierUnderruns);
    }
    double rate = DmaTiming.frameRate(stream.rowNanos());
    return new ScanStatus(ScanStatus.Mode.STREAMED, rate, earlierUnderruns + stream.underruns());
  }
}
