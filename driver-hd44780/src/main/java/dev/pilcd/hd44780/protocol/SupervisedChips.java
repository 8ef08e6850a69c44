package dev.pilcd.hd44780.protocol;

import dev.pilcd.bus.Claim;
import dev.pilcd.internal.lifecycle.Cleanup;
import org.jspecify.annotations.Nullable;

/**
 * What happens around each call on a controller: it must be open, recovers first from an earlier
 * fault, and is sent when it or its batch ends. The controller's lock guards it.
 */
public final class SupervisedChips {

  private final TrackedChips chips;
  private @Nullable Claim claim;
  private int batchDepth;

  /** Starts closed. */
  public SupervisedChips(TrackedChips chips) {

    this.chips = chips;
  }

  /** Takes the claim over. */
  public void open(Claim lines) {
    claim = lines;
  }

  /** Throws once it is closed. */
  public void requireOpen() {
    if (claim == null) {
      throw new IllegalStateException("The HD44780 is closed.");
    }
  }

  /** Begins a call. */
  public void begin() {
    requireOpen();
    chips.recoverIfNeeded();
  }

  /** Ends a call. */
  public void end() {
    if (batchDepth == 0) {
      chips.commit();
    }
  }

  /** Runs calls as one. */
  public void batch(Runnable calls) {
    begin();
    batchDepth++;
    try {
      calls.run();
    } catch (RuntimeException failure) {
      throw Cleanup.after(failure, this::commitIfOutermost);
    } finally {
      batchDepth--;
    }
    end();
  }

  /** Parks and releases the lines. */
  public void close() {
    Claim held = claim;
    if (held != null) {
      claim = null;
      Cleanup.runAll(chips::commit, chips::park, held::close);
    }
  }

  /** The calls that a batch made before its own code threw still count. */
  private void commitIfOutermost() {
    if (batchDepth == 1) {
      chips.commit();
    }
  }
}
