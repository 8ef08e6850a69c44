package dev.pilcd.sim.pigpiod;

import dev.pilcd.sim.Board;
import dev.pilcd.sim.Device;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.WeakHashMap;

/** The host's pull-up resistors. They belong to the board, and so outlast a daemon. */
final class PullUps extends Device {
  /** Weak on both sides, as a device refers to its board, which in turn holds it. */
  private static final Map<Board, WeakReference<PullUps>> ATTACHED = new WeakHashMap<>();

  private final int lines;

  private PullUps(Board board, int lines) {
    super(board);
    this.lines = lines;
  }

  /** Turns a line's pull-up on or off. The caller holds the board's monitor. */
  static void set(Board board, int line, boolean on) {
    synchronized (ATTACHED) {
      WeakReference<PullUps> known = ATTACHED.get(board);
      PullUps old = known == null ? null : known.get();
      int others = old == null ? 0 : old.lines & ~line;
      // A device cannot take a pull-up back, so a new one replaces it, attached first: no glitch.
      PullUps replacement = board.attach(new PullUps(board, on ? others | line : others));
      ATTACHED.put(board, new WeakReference<>(replacement));
      if (old != null) {
        board.detach(old);
      }
    }
  }

  @Override
  protected void onAttach() {
    pullUp(lines);
  }
}
