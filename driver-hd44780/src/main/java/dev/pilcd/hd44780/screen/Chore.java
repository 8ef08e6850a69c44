package dev.pilcd.hd44780.screen;

import dev.pilcd.time.BusClock;
import dev.pilcd.time.Job;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Work that is repeated in the background under a lock. A failure is logged, and it goes on. */
final class Chore {
  private static final Logger LOG = LoggerFactory.getLogger(Chore.class);

  private final BusClock clock;
  private final Object lock;
  private final BooleanSupplier isOpen;
  private final String name;
  private @Nullable Round running;

  /** Creates a chore that is not running. Hold the lock to start or stop it. */
  Chore(BusClock clock, Object lock, BooleanSupplier isOpen, String name) {
    this.isOpen = isOpen;
    this.clock = clock;
    this.lock = lock;
    this.name = name;
  }

  /** Does the work after every period from now on, in place of any earlier work. */
  void start(long periodNanos, Runnable work) {
    stop();
    var round = new Round(periodNanos, work);
    round.job = clock.start("hd44780-" + name, round);
    running = round;
  }

  void stop() {
    Job job = running == null ? null : running.job;
    running = null;
    if (job != null) {
      job.close();
    }
  }

  private final class Round implements Job.Step {
    private final long period;
    private final Runnable work;
    private @Nullable Job job;
    private long due;
    private boolean failing;

    Round(long period, Runnable work) {
      this.period = period;
      this.work = work;
      due = clock.nanoTime() + period;
    }

    @Override
    public long run() {
      synchronized (lock) {
        // It may have been stopped while it waited for the lock.
        if (!equals(running) || !isOpen.getAsBoolean()) {
          return Job.DONE;
        }
        if (clock.nanoTime() - due >= 0) {
          attempt();
          // Beats that were missed are skipped, so that slow work leaves the lock free in between.
          due += ((clock.nanoTime() - due) / period + 1) * period;
        }
        return Math.max(0, due - clock.nanoTime());
      }
    }

    private void attempt() {
      try {
        work.run();
        if (failing) {
          LOG.info("The HD44780's {} works again.", name);
        }
        failing = false;
      } catch (RuntimeException failure) {
        if (!failing && isOpen.getAsBoolean()) {
          LOG.warn("The HD44780's {} failed, and will keep trying.", name, failure);
        }
        failing = true;
      }
    }
  }
}
