package dev.pilcd.bus;

import dev.pilcd.internal.Cleanup;
import dev.pilcd.time.BusClock;
import java.util.ArrayList;
import java.util.List;

/**
 * What all buses share: who holds which line, and the order of closing. Extend it for a bus that
 * takes sequences whole, and {@link StepwiseBus} for one that moves a pin per call.
 */
public abstract class AbstractBus implements DisplayBus {
  private final BusClock clock;
  private final int lineCount;
  private final Object claimLock = new Object();
  private final Object closeLock = new Object();
  private final List<HeldLines> claims = new ArrayList<>();
  private volatile int claimedLines;
  private volatile boolean closed;
  private boolean closing;

  /** Creates a bus whose lines are numbered from 0 up to, but without, {@code lineCount}. */
  protected AbstractBus(BusClock clock, int lineCount) {
    this.clock = clock;
    this.lineCount = lineCount;
  }

  /** Puts free lines in their starting state. If it throws, it must have given them all back. */
  protected abstract void acquire(LineRequest request);

  /** Performs a sequence on claimed lines. Several threads may call it at once. */
  protected abstract void perform(Sequence sequence);

  /** Gives lines back, leaving outputs at their last level where that is possible. */
  protected abstract void release(int lines);

  /** Frees what the bus holds. It is called once, after every line has been released. */
  protected abstract void shutDown();

  @Override
  public final Claim claim(LineRequest request, Runnable finish) {
    synchronized (claimLock) {
      if (closing) {
        throw closedBus();
      }
      request.pins().asMap().forEach(this::requireFree);
      acquire(request);
      var claim = new HeldLines(request, finish);
      claims.add(claim);
      claimedLines |= request.lines();
      return claim;
    }
  }

  private void requireFree(String signal, int pin) {
    if (pin >= lineCount) {
      throw new IllegalArgumentException(
          "Pin %s for %s is out of range. This bus has pins 0 to %s."
              .formatted(pin, signal, lineCount - 1));
    }
    for (HeldLines claim : claims) {
      String holder = claim.request.pins().signalsOn(1 << pin);
      if (!holder.isEmpty()) {
        throw new IllegalArgumentException(
            "Pin %s for %s is already %s of the %s. Choose another pin, or close that display."
                .formatted(pin, signal, holder, claim.request.owner()));
      }
    }
  }

  @Override
  public final void play(Sequence sequence) {
    requireOpen();
    int unclaimed = sequence.lines() & ~claimedLines;
    if (unclaimed != 0) {
      throw new IllegalArgumentException(
          "Pin " + Integer.numberOfTrailingZeros(unclaimed) + " is not claimed. Claim it first.");
    }
    perform(sequence);
  }

  @Override
  public BusClock clock() {
    return clock;
  }

  /** Returns the mask of the lines that displays hold. */
  protected int claimedLines() {
    return claimedLines;
  }

  /** Throws {@link IllegalStateException} once the bus is closed. */
  protected final void requireOpen() {
    if (closed) {
      throw closedBus();
    }
  }

  private static IllegalStateException closedBus() {
    return new IllegalStateException("The bus is closed.");
  }

  @Override
  public final void close() {
    // A second caller, such as a shutdown hook, waits until the first has left the pins safe.
    synchronized (closeLock) {
      var steps = new ArrayList<Runnable>();
      synchronized (claimLock) {
        if (closing) {
          return;
        }
        closing = true;
        for (HeldLines claim : claims) {
          steps.addAll(0, List.<Runnable>of(claim.finish, claim::close));
        }
      }
      steps.add(() -> closed = true);
      steps.add(this::shutDown);
      Cleanup.runAll(steps);
    }
  }

  private final class HeldLines implements Claim {
    private final LineRequest request;
    private final Runnable finish;

    HeldLines(LineRequest request, Runnable finish) {
      this.request = request;
      this.finish = finish;
    }

    @Override
    public void close() {
      synchronized (claimLock) {
        if (claims.remove(this)) {
          claimedLines &= ~request.lines();
          release(request.lines());
        }
      }
    }
  }
}
