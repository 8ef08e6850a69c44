package dev.pilcd.faults;

import dev.pilcd.bus.DisplayBus;
import dev.pilcd.sim.SimulatedChip;
import java.util.function.IntConsumer;

/** A simulated display on a board, and how a program drives it. */
interface Subject extends AutoCloseable {
  /**
   * An open display.
   *
   * @param update shows the content with this number
   * @param extras starts the background work and uses the calls that an update does not
   */
  record Display(IntConsumer update, Runnable extras, Runnable closer) implements AutoCloseable {
    void show(int content) {
      update.accept(content);
    }

    @Override
    public void close() {
      closer.run();
    }
  }

  SimulatedChip chip();

  Display open(DisplayBus bus);

  void assertShows(int content);

  /** Checks what must hold even on a dead bus. */
  void assertUnharmed();

  /** Checks what must hold after closing, if the bus allowed it. */
  void assertAtRest();

  @Override
  default void close() {}
}
