/** A simulated KG057 that sees only its pins. */
package dev.pilcd.kg057.sim;
