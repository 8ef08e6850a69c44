package dev.pilcd.bus.lines;

import dev.pilcd.bus.DisplayBus;
import java.util.Optional;

/**
 * The port of a bus whose lines are its bits. They can be read before they are claimed, so that a
 * claim can leave them where a power cut has put them. A bus offers it by having its {@link
 * DisplayBus#reconnection} implement it, which keeps it out of the exported API.
 */
public interface ReadablePort {
  /** Returns a bus's port, if its lines are one. */
  static Optional<ReadablePort> of(DisplayBus bus) {
    return bus.reconnection().filter(ReadablePort.class::isInstance).map(ReadablePort.class::cast);
  }

  /** Reads the levels of all lines, claimed or not. */
  int levels();
}
