package dev.pilcd.hd44780;

import dev.pilcd.bus.Claim;
import dev.pilcd.internal.lifecycle.Cleanup;
import org.jspecify.annotations.Nullable;

/**
 * What happens around each call on a controller: it must be open, recovers first from an earlier
 * fault, and is sent when it or its batch ends. The controller's lock guards it.
 */
final class Calls {
  private final Wires wires;
  private final Chips chips;
  private @Nullable Claim claim;
  private int batchDepth;

  Calls(Wires wires, Chips chips) {
    this.wires = wires;
    this.chips = chips;
  }

  void open(Claim lines) {
    claim = lines;
  }

  void requireOpen() {
    if (claim == null) {
      throw new IllegalStateException("The HD44780 is closed.");
    }
  }

  void begin() {
    requireOpen();
    chips.recoverIfNeeded();
  }

  void end() {
    if (batchDepth == 0) {
      chips.commit();
    }
  }

  void batch(Runnable calls) {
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

  void close() {
    Claim held = claim;
    if (held != null) {
      claim = null;
      Cleanup.runAll(chips::commit, wires::park, wires::flush, held::close);
    }
  }

  /** The calls that a batch made before its own code threw still count. */
  private void commitIfOutermost() {
    if (batchDepth == 1) {
      chips.commit();
    }
  }
}
