/** A bus for tests, with a virtual clock, recorded edges and injected errors. */
package dev.pilcd.bus.mock;
