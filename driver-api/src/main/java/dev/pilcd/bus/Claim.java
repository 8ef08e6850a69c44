package dev.pilcd.bus;

/** The lines that one display holds on a bus. */
public interface Claim extends AutoCloseable {
  /**
   * Gives the lines back. Outputs keep their last level where the bus allows it. Closing twice, or
   * after the bus, is harmless.
   */
  @Override
  void close();
}
