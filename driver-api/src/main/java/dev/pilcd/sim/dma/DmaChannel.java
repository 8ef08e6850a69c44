package dev.pilcd.sim.dma;

import dev.pilcd.sim.Board;
import dev.pilcd.sim.Device;
import dev.pilcd.sim.pigpiod.SimulatedPigpiodSettings.Delays;

/** Plays control blocks on the board's lines. A block acts, and its link is read, as it starts. */
final class DmaChannel extends Device {
  /** The second write of a block with two masks follows the first by about this much on a Pi. */
  private static final long CLEAR_LAG_NANOS = 120;

  /** The queue that paces delays holds 16 words, and drains by one each microsecond. */
  private static final long QUEUE_NANOS = 16_000;

  private final ControlBlocks blocks;
  private final LoopCounters counters;

  /** Held so that the board, through this device, keeps its waves alive. */
  private final SimulatedWaves owner;

  private long blockNanos;
  private int current = ControlBlocks.END;
  private int fetched = ControlBlocks.END;
  private int pendingClear;
  private long blockEnd;
  private Delays delays = Delays.EXACT;
  private long queueEmptyAt;

  DmaChannel(Board board, ControlBlocks blocks, LoopCounters counters, SimulatedWaves owner) {
    super(board);
    this.blocks = blocks;
    this.counters = counters;
    this.owner = owner;
  }

  SimulatedWaves owner() {
    return owner;
  }

  void setBlockNanos(long nanos) {
    blockNanos = nanos;
  }

  void setDelays(Delays kind) {
    delays = kind;
  }

  boolean running() {
    return current != ControlBlocks.END;
  }

  /** Returns the block in play. */
  int current() {
    return current;
  }

  /** Returns the block that comes next, whatever has been written to memory since. */
  int fetched() {
    return fetched;
  }

  void start(int block) {
    stop();
    enter(block);
  }

  void stop() {
    cancelAlarm();
    current = ControlBlocks.END;
    fetched = ControlBlocks.END;
    pendingClear = 0;
  }

  @Override
  protected void onAlarm() {
    if (pendingClear != 0) {
      int lines = pendingClear;
      pendingClear = 0;
      setAlarm(blockEnd);
      board().write(lines, 0);
    } else if (fetched == ControlBlocks.END) {
      stop();
    } else {
      enter(fetched);
    }
  }

  private void enter(int block) {
    current = block;
    fetched = blocks.next[block];
    int argument = blocks.argument[block];
    blockEnd = now() + blockNanos;
    setAlarm(blockEnd);
    switch (blocks.action[block]) {
      case ControlBlocks.SET -> board().write(blocks.words[argument], ~0);
      case ControlBlocks.CLEAR -> board().write(blocks.words[argument], 0);
      case ControlBlocks.SET_CLEAR -> {
        pendingClear = blocks.words[argument + 1];
        setAlarm(now() + CLEAR_LAG_NANOS);
        board().write(blocks.words[argument], ~0);
      }
      case ControlBlocks.WAIT -> setAlarm(endOfDelay(Integer.toUnsignedLong(argument) * 1_000));
      case ControlBlocks.CALL -> blocks.next[argument] = block + 1;
      case ControlBlocks.COUNT -> counters.count(block, argument);
      case ControlBlocks.REWIND -> counters.rewind(argument);
      default -> {}
    }
  }

  private long endOfDelay(long nanos) {
    queueEmptyAt = Math.max(queueEmptyAt, now()) + nanos;
    return switch (delays) {
      case EXACT -> now() + nanos;
      case SHORT -> Math.max(blockEnd, queueEmptyAt - QUEUE_NANOS);
      case DOUBLED -> now() + 2 * nanos;
    };
  }
}
