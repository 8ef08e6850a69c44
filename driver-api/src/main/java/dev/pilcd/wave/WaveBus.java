package dev.pilcd.wave;

import dev.pilcd.bus.DisplayBus;

/** A bus whose output lines can also be driven by DMA waves. */
public interface WaveBus extends DisplayBus {
  /** Returns the bus's one wave engine, which lives as long as the bus does. */
  WaveEngine waves();
}
