package dev.pilcd.sim;

import dev.pilcd.internal.Nanos;
import dev.pilcd.time.BusClock;
import dev.pilcd.time.Job;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The time of a {@link Board}. It stands still until someone waits, and then jumps, so a test of a
 * four-second watchdog takes microseconds. Devices act during every wait. Jobs run during {@link
 * #advance} and {@link #sleep}, on the caller's thread.
 */
public final class VirtualClock implements BusClock {
  private static final long WALL_TICK_NANOS = 1_000_000;

  /** More alarms than this in one catch-up mean that a DMA engine or the like is running. */
  private static final int HEAVY_ALARMS = 500;

  private final Board board;
  private final VirtualJobs jobs;
  private @Nullable Job wallTicker;
  private long wallSeen;
  private boolean askedToFollow;
  private int views;

  VirtualClock(Board board) {
    this.board = board;
    this.jobs = new VirtualJobs(board);
  }

  @Override
  public long nanoTime() {
    synchronized (board) {
      return board.now();
    }
  }

  @Override
  public void delay(long nanos) {
    synchronized (board) {
      board.advanceTo(board.now() + nanos);
    }
  }

  /** Moves time on at once, and runs the jobs that fall due on the way. */
  public void advance(Duration duration) {
    jobs.runUntil(nanoTime() + Nanos.ofWait(duration));
  }

  @Override
  public void sleep(Duration duration) throws InterruptedException {
    long end = nanoTime() + Nanos.ofWait(duration);
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    while (followsWallClock() && nanoTime() < end) {
      Thread.sleep(1);
    }
    if (!followsWallClock()) {
      jobs.runUntil(end);
    }
  }

  @Override
  public Job start(String name, Job.Step step) {
    return jobs.start(name, step);
  }

  /**
   * Makes time also pass by itself, for people who watch and for clients in other processes. While
   * this is on, {@link #sleep} really waits and jobs run on a background thread. A simulation too
   * heavy for the machine runs slower than the wall, and never skips. A {@link LiveView} keeps this
   * on while it is open.
   */
  public void followWallClock(boolean follow) {
    synchronized (board) {
      askedToFollow = follow;
      startOrStopTicker();
    }
  }

  /** Follows the wall clock for a live view, whatever others ask for, until {@link #removeView}. */
  void addView() {
    synchronized (board) {
      views++;
      startOrStopTicker();
    }
  }

  void removeView() {
    synchronized (board) {
      views--;
      startOrStopTicker();
    }
  }

  private void startOrStopTicker() {
    boolean follow = askedToFollow || views > 0;
    if (follow && wallTicker == null) {
      wallSeen = System.nanoTime();
      wallTicker = BusClock.system().start("virtual-clock", this::tick);
    } else if (!follow && wallTicker != null) {
      wallTicker.close();
      wallTicker = null;
    }
  }

  /**
   * While following the wall clock, adds the wall time that has passed, so that what happens next
   * is at least as late as it really is. Otherwise it does nothing.
   */
  public void catchUp() {
    synchronized (board) {
      if (wallTicker != null) {
        long wall = System.nanoTime();
        long rung = board.advanceTo(board.now() + wall - wallSeen);
        // Charging heavy simulation to the next round would let the debt grow without end.
        wallSeen = rung > HEAVY_ALARMS ? System.nanoTime() : wall;
      }
    }
  }

  private boolean followsWallClock() {
    synchronized (board) {
      return wallTicker != null;
    }
  }

  private long tick() {
    long end;
    synchronized (board) {
      long wall = System.nanoTime();
      end = board.now() + wall - wallSeen;
      if (!jobs.anyDueBy(end)) {
        catchUp();
        return WALL_TICK_NANOS;
      }
      wallSeen = wall;
    }
    // Each job runs at its own virtual time, so a slow machine cannot make one late.
    jobs.runUntil(end);
    synchronized (board) {
      wallSeen = System.nanoTime();
    }
    return WALL_TICK_NANOS;
  }
}
