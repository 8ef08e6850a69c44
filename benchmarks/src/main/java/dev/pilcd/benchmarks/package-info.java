/** JMH benchmarks of the drivers. */
package dev.pilcd.benchmarks;
