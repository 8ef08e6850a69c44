package dev.pilcd.bus.mock;

import dev.pilcd.error.DisplayException;
import dev.pilcd.sim.Board;
import dev.pilcd.sim.dma.Errors;
import dev.pilcd.sim.dma.SimulatedWaves;
import dev.pilcd.sim.pigpiod.SimulatedPigpiodSettings;
import dev.pilcd.wave.Pulses;
import dev.pilcd.wave.WaveChain;
import dev.pilcd.wave.WaveEngine;
import dev.pilcd.wave.WaveMemoryException;
import dev.pilcd.wave.WaveMode;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.IntSupplier;

/** The mock bus's wave engine: the simulated pigpio, called with no socket between. */
final class MockWaves implements WaveEngine {
  private static final int PULSE_FIELDS = 3;

  private final Board board;
  private final SimulatedWaves waves;
  private final Runnable operation;
  private final IntSupplier claimedLines;
  private final int[] fields = new int[MAX_PULSES * PULSE_FIELDS];
  private long commandNanos = SimulatedPigpiodSettings.DEFAULT.commandTime().toNanos();

  /** Takes what counts a call as an operation of the bus, and throws if it is to fail. */
  MockWaves(Board board, Runnable operation, IntSupplier claimedLines) {
    this.board = board;
    this.waves = SimulatedWaves.of(board, SimulatedPigpiodSettings.DEFAULT.blockTime());
    this.operation = operation;
    this.claimedLines = claimedLines;
  }

  void setTiming(SimulatedPigpiodSettings timing) {
    synchronized (board) {
      commandNanos = timing.commandTime().toNanos();
      waves.setTiming(timing.blockTime(), timing.createTimePerPulse(), timing.chainTimePerEntry());
    }
  }

  List<String> misuses() {
    synchronized (board) {
      return waves.misuses();
    }
  }

  @Override
  public int create(Pulses pulses) {
    synchronized (board) {
      stage(pulses);
      return created(waves.create());
    }
  }

  @Override
  public int createPadded(Pulses pulses, int percent) {
    if (percent < 1 || percent > 100) {
      throw new IllegalArgumentException("A share is 1 to 100 percent, not " + percent + ".");
    }
    synchronized (board) {
      stage(pulses);
      return created(waves.createPadded(percent, percent, 0));
    }
  }

  private void stage(Pulses pulses) {
    beginCall();
    requirePlayable(pulses);
    for (int pulse = 0, at = 0; pulse < pulses.size(); pulse++) {
      fields[at++] = pulses.raiseAt(pulse);
      fields[at++] = pulses.lowerAt(pulse);
      fields[at++] = pulses.delayMicrosAt(pulse);
    }
    waves.discardStaged();
    check(waves.add(fields, pulses.size()));
  }

  /** Refuses what the real engines refuse. */
  private void requirePlayable(Pulses pulses) {
    if (pulses.size() == 0) {
      throw new IllegalArgumentException("A wave needs at least one pulse.");
    }
    int free = ~claimedLines.getAsInt();
    for (int pulse = 0; pulse < pulses.size(); pulse++) {
      int unclaimed = (pulses.raiseAt(pulse) | pulses.lowerAt(pulse)) & free;
      if (unclaimed != 0) {
        throw new IllegalArgumentException(
            "Pin " + Integer.numberOfTrailingZeros(unclaimed) + " is not claimed. Claim it first.");
      }
      if (pulses.delayMicrosAt(pulse) < 0) {
        throw new IllegalArgumentException("Pulse " + pulse + " has a negative delay.");
      }
    }
  }

  private int created(int result) {
    waves.discardStaged();
    check(result);
    return result;
  }

  @Override
  public void delete(int wave) {
    synchronized (board) {
      beginCall();
      check(waves.delete(wave));
    }
  }

  @Override
  public void send(int wave, WaveMode mode) {
    int bits =
        switch (mode) {
          case ONE_SHOT -> 0;
          case REPEAT -> SimulatedWaves.REPEAT;
          case ONE_SHOT_SYNC -> SimulatedWaves.SYNC;
          case REPEAT_SYNC -> SimulatedWaves.REPEAT | SimulatedWaves.SYNC;
        };
    synchronized (board) {
      beginCall();
      check(waves.send(wave, bits));
    }
  }

  @Override
  public void play(WaveChain chain) {
    byte[] bytes = chain.toBytes();
    if (bytes.length == 0) {
      throw new IllegalArgumentException("A chain needs at least one wave.");
    }
    synchronized (board) {
      beginCall();
      check(waves.chain(ByteBuffer.wrap(bytes)));
    }
  }

  @Override
  public int playing() {
    synchronized (board) {
      beginCall();
      int wave = waves.playing();
      return switch (wave) {
        case SimulatedWaves.NOT_PLAYING -> IDLE;
        case SimulatedWaves.NOT_FOUND -> UNKNOWN;
        default -> wave;
      };
    }
  }

  @Override
  public boolean busy() {
    synchronized (board) {
      beginCall();
      return waves.busy();
    }
  }

  @Override
  public void stop() {
    synchronized (board) {
      beginCall();
      waves.stop();
    }
  }

  @Override
  public void clear() {
    synchronized (board) {
      beginCall();
      waves.clear();
    }
  }

  /** A call takes time, or a loop that polls DMA would never see it move. */
  private void beginCall() {
    operation.run();
    board.clock().catchUp();
    board.clock().delay(commandNanos);
  }

  private static void check(int result) {
    if (result < 0) {
      throw switch (result) {
        case Errors.TOO_MANY_CBS -> new WaveMemoryException("control blocks");
        case Errors.TOO_MANY_OOL -> new WaveMemoryException("data words");
        case Errors.BAD_WAVE_ID -> refused(result, "Use only waves that exist.");
        case Errors.CHAIN_TOO_BIG -> refused(result, "Keep a chain to 598 entries.");
        case Errors.CHAIN_COUNTER -> refused(result, "Keep a chain to 20 counted loops.");
        case Errors.CHAIN_NESTING -> refused(result, "Nest loops at most 10 deep.");
        case Errors.BAD_CHAIN_LOOP -> refused(result, "Give each loop a start and a wave.");
        case Errors.BAD_FOREVER -> refused(result, "Put nothing after an endless loop.");
        default -> refused(result, "Look the number up in pigpio's list of errors.");
      };
    }
  }

  private static DisplayException refused(int error, String cure) {
    return new DisplayException("pigpio refused a wave call with error " + error + ".", cure);
  }
}
