package dev.pilcd.wave.pigpio;

import dev.pilcd.wave.Pulses;
import dev.pilcd.wave.WaveEngine;

/**
 * A way to reach pigpio: the daemon's socket, or the library. Callers hold this object's monitor.
 * pigpio's errors are raised through {@link PigpioErrors#check}, and use after closing raises
 * {@link IllegalStateException}.
 */
public interface PigpioCalls {
  /** The share of memory that stands for a wave with no padding. */
  int UNPADDED = 0;

  /** Makes one call, and returns its result even if that is an error number. */
  int tryCall(PigpioCommand command, int first, int second);

  /** Makes one call, and returns its result. */
  default int call(PigpioCommand command, int first, int second) {
    return PigpioErrors.check(command, first, tryCall(command, first, second));
  }

  /** Makes calls of one operand each, in one round trip, and puts each result in its place. */
  default void callAll(PigpioCommand[] commands, int[] operandsThenResults, int count) {
    for (int i = 0; i < count; i++) {
      operandsThenResults[i] = call(commands[i], operandsThenResults[i], 0);
    }
  }

  /** Builds a wave of these pulses alone and returns its id. If it fails, no wave is left. */
  int createWave(Pulses pulses, int percent);

  /** Does a step of a stream, through the engine unless there is a quicker way. */
  default boolean refill(WaveRefill step, WaveEngine engine) {
    return step.runOn(engine);
  }

  /** Starts a chain. */
  void playChain(byte[] chain);
}
