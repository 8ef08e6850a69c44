package dev.pilcd.kg057.wave;

import dev.pilcd.error.DisplayException;
import dev.pilcd.internal.lifecycle.UnrecoverableException;
import dev.pilcd.wave.Pulses;
import dev.pilcd.wave.WaveEngine;
import dev.pilcd.wave.WaveMemoryException;
import dev.pilcd.wave.pigpio.SharedWaves;

/**
 * pigpio's wave memory, used so that the place of every data word is known: as a stack of waves,
 * with the slots of a stream on top.
 *
 * <p>The places matter because pigpio loses the clear of a pulse whose two masks lie on different
 * pages. An earlier pulse on the page gets a word more, which moves such a pulse to the next page.
 */
final class WaveMemory {
  /** The wave at the bottom: a black row that keeps LOAD pulsing. */
  static final int IDLE_ROW = 0;

  static final int SLOTS = 4;

  /** A slot holds 15 of the heaviest rows, and all slots leave room for the idle row. */
  private static final int SLOT_PERCENT = 24;

  private static final int SLOT_WORDS = WaveEngine.DATA_WORDS * SLOT_PERCENT / 100;
  private static final int PAGE_WORDS = 79;
  private static final int NONE = -1;

  private final WaveEngine engine;
  private final RowEncoder encoder;
  private final int[] firstWords = new int[WaveEngine.MAX_WAVES + 1];
  private int height;
  private int slotsInUse;
  private int lastPulses;
  private boolean disturbed;

  /** Wave memory must be empty. */
  WaveMemory(WaveEngine engine, RowEncoder encoder) {
    this.engine = engine;
    this.encoder = encoder;
  }

  /** Tells whether waves fit on top of the idle row alone. */
  static boolean canHold(int waves, int words) {
    return fits(1 + waves, RowEncoder.IDLE_ROW_BLOCKS + 1 + words, 0);
  }

  boolean hasRoomFor(int waves, int words) {
    return fits(height + waves, words, firstWords[height]);
  }

  /** Each page may take a word more. Control blocks never run out first. */
  private static boolean fits(int waves, int words, int firstWord) {
    int end = firstWord + words + words / (PAGE_WORDS - 1) + 1;
    return waves <= WaveEngine.MAX_WAVES && end < WaveEngine.DATA_WORDS;
  }

  /** Builds a wave on top of the stack, and returns its id, which is its place in the stack. */
  int push(Pulses pulses) {
    firstWords[height + 1] = keepOnPages(pulses, firstWords[height]);
    create(pulses, height, false);
    return height++;
  }

  /** Builds a wave in a free slot, and returns its id. */
  int fillSlot(Pulses pulses) {
    int slot = Integer.numberOfTrailingZeros(~slotsInUse);
    keepOnPages(pulses, firstWords[height] + slot * SLOT_WORDS);
    create(pulses, height + slot, true);
    slotsInUse |= 1 << slot;
    return height + slot;
  }

  void freeSlot(int wave) {
    engine.delete(wave);
    slotsInUse &= ~(1 << (wave - height));
  }

  /** Deletes the top wave of the stack. No slot may be in use. */
  void pop() {
    engine.delete(--height);
  }

  private void create(Pulses pulses, int expected, boolean padded) {
    try {
      if ((padded ? engine.createPadded(pulses, SLOT_PERCENT) : engine.create(pulses))
          != expected) {
        throw disturbance();
      }
    } catch (WaveMemoryException takenByAnother) {
      throw disturbance();
    }
    lastPulses = pulses.size();
  }

  /** Returns the word after the wave. The next wave may start with two masks, so it counts too. */
  private int keepOnPages(Pulses pulses, int firstWord) {
    int word = firstWord;
    int toWiden = NONE;
    for (int pulse = 0; pulse <= pulses.size(); pulse++) {
      boolean past = pulse == pulses.size();
      int raise = past ? 0 : pulses.raiseAt(pulse);
      int lower = past ? 0 : pulses.lowerAt(pulse);
      boolean twoMasks = raise != 0 && lower != 0;
      if (word % PAGE_WORDS == PAGE_WORDS - 1 && (twoMasks || past)) {
        encoder.widen(pulses, toWiden);
        word++;
      }
      if (word % PAGE_WORDS == 0) {
        toWiden = NONE;
      }
      if (encoder.canWiden(raise, lower)) {
        toWiden = pulse;
      }
      word += past ? 0 : twoMasks ? 2 : 1;
    }
    return word;
  }

  /**
   * Returns the wave in play, or {@link WaveEngine#UNKNOWN}.
   *
   * @throws DisplayException if DMA stands, another program has used the memory, or one of the
   *     lines is no longer an output
   */
  int playing(int outputs) {
    int wave =
        engine instanceof SharedWaves shared
            ? shared.playingIfUndisturbed(lastPulses, outputs)
            : engine.playing();
    if (wave == WaveEngine.IDLE || wave == SharedWaves.DISTURBED) {
      throw disturbance();
    }
    return wave;
  }

  /** Notes that another program has meddled, and returns the error to throw. */
  DisplayException disturbance() {
    disturbed = true;
    return new UnrecoverableException(
        "Something has stopped or replaced the KG057's scan.",
        "Let no other program use pigpio's waves, hardware PWM or the panel's pins while it is on.");
  }

  boolean wasDisturbed() {
    return disturbed;
  }
}
