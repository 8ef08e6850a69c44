package dev.pilcd.bus.mock;

import dev.pilcd.sim.Board;
import dev.pilcd.sim.Device;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A probe that counts every edge and keeps the first million changes, so memory stays bounded. */
final class EdgeRecorder extends Device {
  private static final int CHANGES_KEPT = 1 << 20;
  private static final int FIRST_CAPACITY = 256;

  private final long[] rises = new long[Integer.SIZE];
  private long[] times = new long[FIRST_CAPACITY];
  private int[] changedLines = new int[FIRST_CAPACITY];
  private int[] newLevels = new int[FIRST_CAPACITY];
  private int size;
  private boolean overflowed;

  EdgeRecorder(Board board) {
    super(board);
  }

  @Override
  protected void onChange(int before, int after) {
    for (int rose = after & ~before; rose != 0; rose &= rose - 1) {
      rises[Integer.numberOfTrailingZeros(rose)]++;
    }
    if (size == CHANGES_KEPT) {
      overflowed = true;
      return;
    }
    if (size == times.length) {
      times = Arrays.copyOf(times, size * 2);
      changedLines = Arrays.copyOf(changedLines, size * 2);
      newLevels = Arrays.copyOf(newLevels, size * 2);
    }
    times[size] = now();
    changedLines[size] = before ^ after;
    newLevels[size++] = after;
  }

  List<Edge> edges() {
    synchronized (board()) {
      if (overflowed) {
        throw new IllegalStateException(
            "The pins changed more than %s times, which is all that the mock bus keeps."
                    .formatted(CHANGES_KEPT)
                + " Call clearEdges() just before the part that you want to see.");
      }
      var edges = new ArrayList<Edge>();
      for (int i = 0; i < size; i++) {
        for (int left = changedLines[i]; left != 0; left &= left - 1) {
          int pin = Integer.numberOfTrailingZeros(left);
          edges.add(new Edge(Duration.ofNanos(times[i]), pin, (newLevels[i] & (1 << pin)) != 0));
        }
      }
      return List.copyOf(edges);
    }
  }

  long rises(int pin) {
    synchronized (board()) {
      return rises[pin];
    }
  }

  void clear() {
    synchronized (board()) {
      size = 0;
      overflowed = false;
      Arrays.fill(rises, 0);
    }
  }
}
