package dev.pilcd.sim.dma;

import java.util.BitSet;

/** Follows the links ahead of DMA, to tell which memory it still needs. */
final class DmaReach {
  private final ControlBlocks blocks;
  private final LoopCounters counters;
  private final DmaChannel dma;
  private final BitSet seen = new BitSet(ControlBlocks.SIZE);

  DmaReach(ControlBlocks blocks, LoopCounters counters, DmaChannel dma) {
    this.blocks = blocks;
    this.counters = counters;
    this.dma = dma;
  }

  /** Tells whether DMA is in a range of blocks, ends included, or may come to it. */
  boolean reaches(int first, int last) {
    if (dma.current() >= first && dma.current() <= last) {
      return true;
    }
    seen.clear();
    return leadsTo(dma.fetched(), first, last);
  }

  private boolean leadsTo(int from, int first, int last) {
    int block = from;
    while (block != ControlBlocks.END && !seen.get(block)) {
      if (block >= first && block <= last) {
        return true;
      }
      seen.set(block);
      int next = blocks.next[block];
      int argument = blocks.argument[block];
      if (blocks.action[block] == ControlBlocks.CALL && next >= ControlBlocks.FIRST_WAVE_BLOCK) {
        // The called wave's own last link is stale: the call will replace it.
        if (next <= last && argument >= first) {
          return true;
        }
        next = block + 1;
      } else if (blocks.action[block] == ControlBlocks.COUNT) {
        if (leadsTo(counters.back(argument), first, last)) {
          return true;
        }
        next = counters.onward(argument);
      }
      block = next;
    }
    return false;
  }
}
