package dev.pilcd.wave;

/** When a wave starts, and what follows its end. */
public enum WaveMode {
  /** Cuts off whatever plays, and plays the wave once. */
  ONE_SHOT,
  /** Cuts off whatever plays, and repeats the wave. */
  REPEAT,
  /** Plays the wave once, after the end of the wave sent last. */
  ONE_SHOT_SYNC,
  /** Repeats the wave, after the end of the wave sent last. */
  REPEAT_SYNC
}
