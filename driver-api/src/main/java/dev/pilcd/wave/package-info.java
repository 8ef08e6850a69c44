/** Pin activity played by DMA, as pigpio does it. */
package dev.pilcd.wave;
