package dev.pilcd.kg057;

import java.util.Objects;

/**
 * Choices for a KG057.
 *
 * @param fastClock whether waves may raise and lower CP in one DMA control block. That lifts light
 *     frames to 70 Hz and more, but the width of such a pulse is unconfirmed on hardware
 * @param dotOrder which data line is the leftmost dot
 */
public record Kg057Settings(boolean fastClock, DotOrder dotOrder) {
  /** The safe clock, with D3 leftmost. */
  public static final Kg057Settings DEFAULT = new Kg057Settings(false, DotOrder.D3_LEFT);

  /** Checks that nothing is missing. */
  public Kg057Settings {
    Objects.requireNonNull(dotOrder, "dotOrder");
  }

  /** Returns these settings with the fast clock on or off. */
  public Kg057Settings withFastClock(boolean fast) {
    return new Kg057Settings(fast, dotOrder);
  }

  /** Returns these settings with another dot order. */
  public Kg057Settings withDotOrder(DotOrder order) {
    return new Kg057Settings(fastClock, order);
  }
}
