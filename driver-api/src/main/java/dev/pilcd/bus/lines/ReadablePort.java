package dev.pilcd.bus.lines;

/**
 * A bus whose lines are the bits of a port. They can be read before they are claimed, so that a
 * claim can leave them where they are.
 */
public interface ReadablePort {
  /** Reads the levels of all lines, claimed or not. */
  int levels();
}
