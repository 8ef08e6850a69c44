package dev.pilcd.kg057;

import dev.pilcd.kg057.scan.Greys;
import java.util.Objects;

/**
 * Choices for a KG057.
 *
 * @param fastClock whether waves may raise and lower CP in one DMA control block. That lifts light
 *     frames to 70 Hz and more, but the width of such a pulse is unconfirmed on hardware
 * @param dotOrder which data line is the leftmost dot
 * @param greys 2 for black and white, or 4 for two greys between them. Greys need a Pi 4 or 5 with
 *     the DPI mode of {@link DpiFormat#configLines(int)}, and their effect on the life of the glass
 *     is unconfirmed
 */
public record Kg057Settings(boolean fastClock, DotOrder dotOrder, int greys) {
  /** The safe clock, with D3 leftmost, in black and white. */
  public static final Kg057Settings DEFAULT = new Kg057Settings(false, DotOrder.D3_LEFT);

  /** Checks that nothing is missing or out of range. */
  public Kg057Settings {
    Objects.requireNonNull(dotOrder, "dotOrder");
    Greys.require(greys);
  }

  /** Makes settings for black and white. */
  public Kg057Settings(boolean fastClock, DotOrder dotOrder) {
    this(fastClock, dotOrder, Greys.BLACK_AND_WHITE);
  }

  /** Returns these settings with the fast clock on or off. */
  public Kg057Settings withFastClock(boolean fast) {
    return new Kg057Settings(fast, dotOrder, greys);
  }

  /** Returns these settings with another dot order. */
  public Kg057Settings withDotOrder(DotOrder order) {
    return new Kg057Settings(fastClock, order, greys);
  }

  /** Returns these settings with 2 or 4 levels of grey. */
  public Kg057Settings withGreys(int levels) {
    return new Kg057Settings(fastClock, dotOrder, levels);
  }
}
