/** Scan-out by pigpio's DMA waves. */
package dev.pilcd.kg057.wave;
