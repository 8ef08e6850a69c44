package dev.pilcd.sim.recording;

import java.io.IOException;
import java.util.Map;

/** What moves a chip's lines in a replay. */
public interface SampleSource {
  /** Returns the next stretch, in the same object as the last. */
  Samples read() throws IOException;

  /** Returns where each signal comes from. */
  Map<String, String> channels();

  /** Tells whether lines that change in one sample are known to have changed at one instant. */
  default boolean movesLinesTogether() {
    return false;
  }

  /** Tells whether the levels themselves may be wrong, so that the host is not to blame. */
  default boolean mayBeMisread() {
    return false;
  }
}
