/** The simulated board that simulated chips attach to, at pin level. */
package dev.pilcd.sim;
