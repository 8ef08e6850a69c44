package dev.pilcd.sim.dma;

import dev.pilcd.sim.dma.WaveTable.Wave;
import java.nio.ByteBuffer;

/** Turns the bytes of a chain into control blocks. Each step returns 0 or pigpio's error. */
final class ChainBuilder {
  private static final int ESCAPE = 255;
  private static final int LOOP_START = 0;
  private static final int LOOP_END = 1;
  private static final int DELAY = 2;
  private static final int LOOP_FOREVER = 3;
  private static final int DEEPEST_NESTING = 10;

  private final ControlBlocks blocks;
  private final LoopCounters counters;
  private final WaveTable table;
  private final Misuses misuses;
  private final int[] openLoops = new int[DEEPEST_NESTING];
  private int depth;
  private int countersUsed;
  private int free;
  private int exitBlock;

  ChainBuilder(ControlBlocks blocks, LoopCounters counters, WaveTable table, Misuses misuses) {
    this.blocks = blocks;
    this.counters = counters;
    this.table = table;
    this.misuses = misuses;
  }

  int build(ByteBuffer chain) {
    depth = 0;
    countersUsed = 0;
    exitBlock = ControlBlocks.END;
    free = ControlBlocks.FIRST_CHAIN_BLOCK;
    blocks.put(free++, ControlBlocks.WAIT, ControlBlocks.START_MICROS);
    while (chain.hasRemaining()) {
      int value = nextByte(chain);
      int result = value == ESCAPE ? command(chain) : wave(value);
      if (result < 0) {
        return result;
      }
    }
    blocks.put(free, ControlBlocks.IDLE, 0);
    blocks.next[free] = ControlBlocks.END;
    if (exitBlock == ControlBlocks.END) {
      exitBlock = free;
    }
    return 0;
  }

  /** Returns how many waves, delays and loop ends the last call wrote. */
  int entries() {
    return free - ControlBlocks.FIRST_CHAIN_BLOCK - 1;
  }

  /** Returns the block whose link a later SYNC send replaces. */
  int exitBlock() {
    return exitBlock;
  }

  private int wave(int id) {
    if (!table.exists(id)) {
      return PigpioErrorCodes.BAD_WAVE_ID;
    }
    Wave wave = table.get(id);
    if (!wave.hasBody) {
      misuses.addEmptyWave(id);
    }
    return append(ControlBlocks.CALL, wave.lastBlock, wave.body());
  }

  private int command(ByteBuffer chain) {
    if (!chain.hasRemaining()) {
      return PigpioErrorCodes.BAD_CHAIN_CMD;
    }
    return switch (nextByte(chain)) {
      case LOOP_START -> startLoop();
      case LOOP_END -> endLoop(chain);
      case DELAY -> delay(chain);
      case LOOP_FOREVER -> loopForever(chain);
      default -> PigpioErrorCodes.BAD_CHAIN_CMD;
    };
  }

  private int startLoop() {
    if (depth == DEEPEST_NESTING) {
      return PigpioErrorCodes.CHAIN_NESTING;
    }
    openLoops[depth++] = free;
    return 0;
  }

  private int endLoop(ByteBuffer chain) {
    if (countersUsed == LoopCounters.COUNTERS) {
      return PigpioErrorCodes.CHAIN_COUNTER;
    }
    if (chain.remaining() < Short.BYTES) {
      return PigpioErrorCodes.BAD_CHAIN_CMD;
    }
    if (!inLoopWithEntries()) {
      return PigpioErrorCodes.BAD_CHAIN_LOOP;
    }
    int start = openLoops[--depth];
    int times = nextShort(chain);
    if (times == 0) {
      blocks.next[start] = free;
    }
    if (times <= 1) {
      return 0;
    }
    return append(
        ControlBlocks.IDLE, 0, counters.build(countersUsed++, times - 1, start, free + 1));
  }

  private int delay(ByteBuffer chain) {
    if (chain.remaining() < Short.BYTES) {
      return PigpioErrorCodes.BAD_CHAIN_CMD;
    }
    int micros = nextShort(chain);
    return micros == 0 ? 0 : append(ControlBlocks.WAIT, micros, free + 1);
  }

  private int loopForever(ByteBuffer chain) {
    if (!inLoopWithEntries()) {
      return PigpioErrorCodes.BAD_CHAIN_LOOP;
    }
    if (chain.hasRemaining()) {
      return PigpioErrorCodes.BAD_FOREVER;
    }
    exitBlock = free;
    return append(ControlBlocks.IDLE, 0, openLoops[--depth]);
  }

  private boolean inLoopWithEntries() {
    return depth > 0 && openLoops[depth - 1] != free;
  }

  private int append(byte action, int argument, int next) {
    // The last block is kept for the end of the chain.
    if (free == ControlBlocks.FIRST_CHAIN_BLOCK + ControlBlocks.CHAIN_BLOCKS - 1) {
      return PigpioErrorCodes.CHAIN_TOO_BIG;
    }
    blocks.put(free, action, argument);
    blocks.next[free++] = next;
    return 0;
  }

  private static int nextByte(ByteBuffer chain) {
    return Byte.toUnsignedInt(chain.get());
  }

  private static int nextShort(ByteBuffer chain) {
    int low = nextByte(chain);
    return low | (nextByte(chain) << Byte.SIZE);
  }
}
