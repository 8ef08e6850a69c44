package dev.pilcd.wave.pigpio;

import dev.pilcd.wave.Pulses;
import dev.pilcd.wave.WaveEngine;
import dev.pilcd.wave.WaveMode;

/**
 * One step of a stream: waves to delete, and then padded waves to build and queue. Each new wave's
 * id is known beforehand, so that a socket can send the whole step at once. It is made to be
 * reused.
 */
public final class WaveRefill {
  /** Two waves of a quarter of the memory each fit into one batch of requests. */
  public static final int MOST_WAVES = 2;

  private final int percent;
  private final int[] finished = new int[WaveEngine.MAX_WAVES];
  private final Pulses[] pulses = new Pulses[MOST_WAVES];
  private final int[] ids = new int[MOST_WAVES];
  private int finishedCount;
  private int size;
  private int highestOwnId;

  /** Takes the share of the memory that each wave takes, at most 25. */
  public WaveRefill(int percent) {
    this.percent = percent;
  }

  /** Empties it. A wave in play that has a higher id than this one is another program's. */
  public void clear(int newHighestOwnId) {
    finishedCount = 0;
    size = 0;
    highestOwnId = newHighestOwnId;
  }

  /** Adds a wave to delete. */
  public void delete(int wave) {
    finished[finishedCount++] = wave;
  }

  /** Adds a wave to build and queue, with the id that it must get. */
  public void add(Pulses wave, int id) {
    pulses[size] = wave;
    ids[size++] = id;
  }

  /** Does the step call by call. Returns false as soon as another program shows itself. */
  public boolean runOn(WaveEngine engine) {
    for (int i = 0; i < finishedCount; i++) {
      engine.delete(finished[i]);
    }
    for (int i = 0; i < size; i++) {
      if (!isAsExpected(i, engine.createPadded(pulses[i], percent), engine.playing())) {
        return false;
      }
      engine.send(ids[i], WaveMode.REPEAT_SYNC);
    }
    return true;
  }

  /** Tells whether a wave got its id, and one of ours was playing just before it was queued. */
  public boolean isAsExpected(int index, int created, int playing) {
    return created == ids[index] && playing >= 0 && playing <= highestOwnId;
  }

  /** Returns the share of the memory that each wave takes. */
  public int percent() {
    return percent;
  }

  /** Returns how many waves are to be deleted. */
  public int finishedCount() {
    return finishedCount;
  }

  /** Returns one of them. */
  public int finishedAt(int index) {
    return finished[index];
  }

  /** Returns how many waves are to be built. */
  public int size() {
    return size;
  }

  /** Returns the pulses of one of them. */
  public Pulses pulsesAt(int index) {
    return pulses[index];
  }

  /** Returns its id. */
  public int idAt(int index) {
    return ids[index];
  }
}
