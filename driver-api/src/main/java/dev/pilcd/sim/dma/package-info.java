/** A model of pigpio's wave memory and DMA, behind the simulated pigpiod and the mock bus. */
package dev.pilcd.sim.dma;
