/** Benchmarks of the drivers, in real time. */
package dev.pilcd.benchmarks;
