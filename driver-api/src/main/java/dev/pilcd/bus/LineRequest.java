package dev.pilcd.bus;

/**
 * The lines that a display needs, and how they start.
 *
 * @param owner the display's name, for messages
 * @param pins every line, by signal
 * @param inputs the lines that start as inputs, pulled up where the bus can; the rest are outputs
 * @param startHigh the outputs that start high, without passing through low; the rest start low
 */
public record LineRequest(String owner, PinMap pins, int inputs, int startHigh) {
  /** Checks that the masks name only requested lines. */
  public LineRequest {
    if (((inputs | startHigh) & ~pins.lines()) != 0 || (inputs & startHigh) != 0) {
      throw new IllegalArgumentException(
          "Inputs and lines that start high must be different lines among " + pins + ".");
    }
  }

  /** Returns the mask of all requested lines. */
  public int lines() {
    return pins.lines();
  }

  /** Returns the mask of the lines that start as outputs. */
  public int outputs() {
    return lines() & ~inputs;
  }
}
