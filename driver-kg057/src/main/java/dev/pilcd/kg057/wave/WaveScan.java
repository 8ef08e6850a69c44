package dev.pilcd.kg057.wave;

import static dev.pilcd.kg057.scan.Dots.HEIGHT;

import dev.pilcd.kg057.ScanStatus;
import dev.pilcd.kg057.scan.Dots;
import dev.pilcd.time.BusClock;
import dev.pilcd.time.Deadline;
import dev.pilcd.wave.Pulses;
import dev.pilcd.wave.WaveChain;
import dev.pilcd.wave.WaveEngine;
import org.jspecify.annotations.Nullable;

/** A running wave scan: resident where the picture fits, and streamed otherwise. */
final class WaveScan {

  /** A frame of idle rows, with the blocks that its loop adds to each. */
  private static final double LEAD_IN_FRAMES = 1.1;

  /** Each change blanks a frame. Holding a picture this long bounds the loss of brightness. */
  private static final double FRAMES_HELD = 2.1;

  private final WaveEngine engine;
  private final BusClock clock;
  private final RowEncoder encoder;
  private final boolean fastClock;
  private final WaveMemory memory;
  private final ScanWatch watch;
  private final ResidentScan resident;
  private final Deadline residentShown;
  private final RetimingSchedule retiming;
  private volatile DmaTiming timing;
  private Dots picture = Dots.BLACK;
  private boolean timingHoldsBack;
  private @Nullable StreamedScan stream;
  private double residentRowNanos;
  private long earlierUnderruns;

  /** Starts repeating the idle row, and measures the Pi. Wave memory must be empty. */
  WaveScan(
      WaveEngine engine,
      BusClock clock,
      RowEncoder encoder,
      WaveMemory memory,
      ScanWatch watch,
      boolean fastClock,
      long earlierUnderruns) {
    this.earlierUnderruns = earlierUnderruns;
    this.engine = engine;
    this.clock = clock;
    this.encoder = encoder;
    this.memory = memory;
    this.watch = watch;
    this.fastClock = fastClock;
    var idleRow = new Pulses(RowEncoder.IDLE_ROW_BLOCKS);
    encoder.addIdleRow(0, idleRow);
    memory.push(idleRow);
    watch.playIdle();
    timing = new Calibration(engine, clock, encoder, memory, watch).measure();
    resident = new ResidentScan(engine, encoder, memory, watch);
    residentShown = new Deadline(clock);
    retiming = new RetimingSchedule(clock, watch::takeMeanLookNanos);
  }

  Runnable prepare(Dots next) {
    DmaTiming known = timing;
    var planner = new ResidentPlanner(known, fastClock, known.chainEntries());
    ResidentPlan best =
        new ResidentPlanner(known, fastClock, WaveChain.MAX_ENTRIES).plan(next).orElse(null);
    boolean chainTooLong = best != null && !planner.fits(best);
    ResidentPlan plan = chainTooLong ? planner.plan(next).orElse(null) : best;
    return () -> {
      watch.look();
      picture = next;
      timingHoldsBack = chainTooLong || known.isDoubtful();
      if (plan != null) {
        showResident(plan);
      } else {
        showStreamed(StreamedPicture.of(next, known, fastClock));
      }
    };
  }

  private void showResident(ResidentPlan plan) {
    if (stream != null) {
      discard();
    }
    resident.show(plan);
    residentRowNanos = plan.rowNanos(timing);
    double idleRowNanos = timing.rowNanos(RowEncoder.IDLE_ROW_BLOCKS, 0);
    residentShown.setIn(
        (long) (HEIGHT * (LEAD_IN_FRAMES * idleRowNanos + FRAMES_HELD * residentRowNanos)));
  }

  private void showStreamed(StreamedPicture streamed) {
    if (stream == null) {
      discard();
      stream = new StreamedScan(new WaveQueue(engine, clock, memory), encoder, timing);
      watch.expect(wave -> wave > WaveMemory.IDLE_ROW && wave <= WaveMemory.SLOTS);
    }
    stream.show(streamed);
    service();
  }

  /** Leaves the idle row playing, and alone in memory. */
  private void discard() {
    watch.playIdle();
    resident.discard();
    if (stream != null) {
      earlierUnderruns += stream.underruns();
      memory.emptySlots();
      stream = null;
    }
  }

  long nanosUntilShown() {
    return stream == null ? residentShown.remainingNanos() : stream.nanosUntilShown();
  }

  long service() {
    long start = clock.nanoTime();
    long rest = watch.check();
    if (retiming.isDue(timingHoldsBack)) {
      discard();
      timing = timing.improvedBy(new Calibration(engine, clock, encoder, memory, watch).measure());
      prepare(picture).run();
      return 0;
    }
    if (stream == null) {
      return rest;
    }
    stream.feed();
    // A wake-up for the stream comes within a few milliseconds, and serves the watch as well.
    long streamRest = stream.restAfter(clock.nanoTime() - start);
    return streamRest < ScanWatch.LEEWAY_NANOS ? streamRest : Math.min(rest, streamRest);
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
