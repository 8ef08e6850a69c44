package dev.pilcd.kg057.scan;

import dev.pilcd.bus.Claim;
import dev.pilcd.bus.DisplayBus;
import dev.pilcd.error.DisplayException;
import dev.pilcd.internal.lifecycle.Cleanup;
import dev.pilcd.kg057.ScanStatus;
import dev.pilcd.time.BusClock;
import dev.pilcd.time.Deadline;
import dev.pilcd.time.Job;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the one rule that protects the glass: DISP is high only while the scan runs. Every way out,
 * from a close to an error in the background, goes through {@link #end}.
 */
public final class PanelLifeCycle {
  private static final Logger LOG = LoggerFactory.getLogger(PanelLifeCycle.class);

  /** How long the scan runs before DISP rises. The datasheet gives only the order. */
  private static final long RUN_IN_NANOS = 50_000_000;

  private static final int TRIES_TO_END = 3;

  private final DisplayBus bus;
  private final BusClock clock;
  private final int disp;
  private final ScanOut scan;

  /** Fair, so that a stream with no time to spare cannot keep a close waiting. */
  private final ReentrantLock lock = new ReentrantLock(true);

  private final Object showing = new Object();
  private final Thread shutdownHook = new Thread(this::close, "pilcd-kg057-shutdown");
  private final List<Claim> claims = new ArrayList<>();
  private @Nullable Job job;
  private @Nullable Throwable failure;
  private Dots shown = Dots.BLACK;
  private final Deadline runIn;
  private boolean dispToRaise;
  private boolean dispMayBeHigh;
  private boolean ended;

  private PanelLifeCycle(DisplayBus bus, int dispPin, ScanOut scan) {
    this.bus = bus;
    this.clock = bus.clock();
    this.disp = 1 << dispPin;
    this.scan = scan;
    this.runIn = new Deadline(clock);
  }

  /** Starts the scan with a black picture, and then raises DISP. */
  public static PanelLifeCycle open(DisplayBus bus, int dispPin, ScanOut scan) {
    var panel = new PanelLifeCycle(bus, dispPin, scan);
    panel.lock.lock();
    try {
      panel.start();
      return panel;
    } catch (RuntimeException | Error fault) {
      Cleanup.after(fault, panel::end);
      throw fault;
    } finally {
      panel.lock.unlock();
    }
  }

  private void start() {
    // First, so that an exit during the start waits for it and then turns the panel off.
    Runtime.getRuntime().addShutdownHook(shutdownHook);
    scan.start(request -> claims.add(bus.claim(request, this::close)));
    scan.prepare(Dots.BLACK).run();
    serviceUntil(scan::nanosUntilShown);
    raiseDispAfterRunIn();
    for (long rest = service(); dispToRaise; rest = service()) {
      clock.delay(rest);
    }
    job = clock.start("kg057", this::backgroundStep);
  }

  private void raiseDispAfterRunIn() {
    dispToRaise = true;
    runIn.setIn(RUN_IN_NANOS);
  }

  /** Feeds the scan, and raises DISP when that is due: only here, just after seeing it run. */
  private long service() {
    long rest = scan.service();
    if (scan.dispWasLowered()) {
      raiseDispAfterRunIn();
    }
    if (!dispToRaise) {
      return rest;
    }
    long left = runIn.remainingNanos();
    if (left > 0) {
      return Math.min(rest, left);
    }
    dispToRaise = false;
    dispMayBeHigh = true;
    bus.write(disp, disp);
    return rest;
  }

  /** Shows a picture, and returns once it has been scanned onto the glass. */
  public void show(Dots picture) {
    synchronized (showing) {
      guarded(() -> 0);
      Runnable handOver = picture.equals(shown) ? () -> {} : scan.prepare(picture);
      guarded(
          () -> {
            service();
            handOver.run();
            shown = picture;
            if (job != null) {
              job.wake();
            }
            return 0;
          });
      for (long rest = guarded(this::restUntilShown);
          rest >= 0;
          rest = guarded(this::restUntilShown)) {
        clock.delay(rest);
      }
    }
  }

  /** The caller feeds the scan too, since a virtual clock runs no job while it waits. */
  private long restUntilShown() {
    long rest = service();
    long left = Math.max(scan.nanosUntilShown(), dispToRaise ? RUN_IN_NANOS : 0);
    return left == 0 ? -1 : Math.min(rest, left);
  }

  /** Returns how the scan is doing, or throws what ended it. */
  public ScanStatus status() {
    lock.lock();
    try {
      requireRunning();
      return scan.status();
    } finally {
      lock.unlock();
    }
  }

  /** Runs a step on the scan. If it fails, the state of the scan is unknown, so the panel ends. */
  private long guarded(LongSupplier step) {
    lock.lock();
    try {
      requireRunning();
      try {
        return step.getAsLong();
      } catch (RuntimeException | Error fault) {
        fail(fault);
        throw fault;
      }
    } finally {
      lock.unlock();
    }
  }

  private long backgroundStep() {
    lock.lock();
    try {
      return ended ? Job.DONE : service();
    } catch (RuntimeException | Error fault) {
      fail(fault);
      LOG.error("The KG057 was turned off: {}", fault.getMessage());
      return Job.DONE;
    } finally {
      lock.unlock();
    }
  }

  private void fail(Throwable fault) {
    failure = fault;
    Cleanup.after(fault, this::end);
  }

  private void requireRunning() {
    if (failure != null) {
      throw new DisplayException(
          "The KG057 was turned off after a fault: " + failure.getMessage(),
          "Then open the panel again.",
          failure);
    }
    if (ended) {
      throw new IllegalStateException("The KG057 is closed.");
    }
  }

  /** Lowers DISP, lets the scan run out, and stops it. */
  public void close() {
    lock.lock();
    try {
      end();
    } finally {
      lock.unlock();
    }
  }

  private void end() {
    if (ended) {
      return;
    }
    ended = true;
    if (job != null) {
      job.close();
    }
    var steps = new ArrayList<Runnable>(List.of(this::powerDown, scan::release));
    claims.forEach(claim -> steps.add(claim::close));
    steps.add(this::removeShutdownHook);
    Cleanup.runAll(steps);
  }

  private void removeShutdownHook() {
    try {
      Runtime.getRuntime().removeShutdownHook(shutdownHook);
    } catch (IllegalStateException shuttingDown) {
      LOG.debug("The panel was closed while the JVM was shutting down");
    }
  }

  /** If DISP cannot be lowered, this throws and leaves the scan running, which is safe. */
  private void powerDown() {
    if (scan.isTakenOver()) {
      return;
    }
    Runnable stop = () -> insistOn(scan::stop);
    if (dispMayBeHigh) {
      insistOn(() -> bus.write(disp, 0));
      dispMayBeHigh = false;
      Cleanup.runAll(this::runOut, stop);
    } else {
      stop.run();
    }
  }

  /** One passing fault should leave neither DISP high nor the scan running. */
  private static void insistOn(Runnable step) {
    for (int tries = 1; ; tries++) {
      try {
        step.run();
        return;
      } catch (DisplayException fault) {
        if (tries == TRIES_TO_END) {
          throw fault;
        }
      }
    }
  }

  private void runOut() {
    var end = new Deadline(clock);
    end.setIn(ScanOut.RUN_OUT_NANOS);
    try {
      if (failure == null) {
        serviceUntil(end::remainingNanos);
      }
    } finally {
      clock.delay(end.remainingNanos());
    }
  }

  private void serviceUntil(LongSupplier nanosLeft) {
    while (nanosLeft.getAsLong() > 0) {
      clock.delay(Math.min(scan.service(), nanosLeft.getAsLong()));
    }
  }
}
