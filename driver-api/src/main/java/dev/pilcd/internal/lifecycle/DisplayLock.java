package dev.pilcd.internal.lifecycle;

import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * A display's one lock, taken before any lock of its bus. It is not held while the application's
 * code runs, which may exit the JVM or wait for a thread that is closing. That code keeps only its
 * turn, and closing does not wait long for that.
 */
final class DisplayLock {
  /** Real time, as it is spent waiting for another thread. */
  private static final long GRACE_NANOS = 500_000_000;

  /** Fair, so that a stream with no time to spare cannot keep a close waiting. */
  private final ReentrantLock lock = new ReentrantLock(true);

  private final Condition turnEnded = lock.newCondition();
  private @Nullable Thread turn;
  private boolean turnsAbolished;
  private int transfers;

  void lock() {
    lock.lock();
    while (mustWait()) {
      awaitTurnBriefly();
      // Code that has called System.exit never ends its turn, and a hook would wait for ever.
      turnsAbolished |= mustWait() && ExitHook.isExiting();
    }
  }

  /** Takes the lock, in the middle of another thread's turn if that does not end soon. */
  void lockSoon() {
    lock.lock();
    awaitTurnBriefly();
  }

  private void awaitTurnBriefly() {
    boolean interrupted = false;
    long end = System.nanoTime() + GRACE_NANOS;
    for (long left = GRACE_NANOS; left > 0 && mustWait(); ) {
      try {
        left = turnEnded.awaitNanos(end - System.nanoTime());
      } catch (InterruptedException interrupt) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private boolean mustWait() {
    return turn != null
        && !turn.equals(Thread.currentThread())
        && lock.getHoldCount() == 1
        && !turnsAbolished;
  }

  void unlock() {
    lock.unlock();
  }

  /** Runs the application's code without the lock, while other threads' calls wait. */
  void runAsTurn(Runnable code) {
    Thread outer = turn;
    turn = Thread.currentThread();
    int outerTransfers = transfers;
    transfers = 0;
    int holds = lock.getHoldCount();
    for (int i = 0; i < holds; i++) {
      lock.unlock();
    }
    try {
      code.run();
    } finally {
      for (int i = 0; i < holds; i++) {
        lock.lock();
      }
      turn = outer;
      transfers = outerTransfers;
      turnEnded.signalAll();
    }
  }

  /** Notes that pins are about to move, and tells whether no other transfer is around this one. */
  boolean beginTransfer() {
    return transfers++ == 0;
  }

  void endTransfer() {
    transfers--;
  }

  /** Tells whether this thread, which has just taken the lock, is inside an earlier call. */
  boolean isMidCall() {
    return turn != null || lock.getHoldCount() > 1;
  }

  /** Lets every waiting call in, to find the display closed. */
  void abolishTurns() {
    turnsAbolished = true;
    turnEnded.signalAll();
  }
}
