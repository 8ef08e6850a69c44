package dev.pilcd.faults;

import dev.pilcd.bus.AbstractBus;
import dev.pilcd.bus.DisplayBus;
import dev.pilcd.sim.Board;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;

/** Builds the hardware buses over stand-ins, which their public API rightly does not allow. */
final class Internals {
  private Internals() {}

  /** Calls the only constructor of a class. */
  static Object construct(String className, Object... arguments) {
    try {
      Constructor<?> constructor = Class.forName(className).getDeclaredConstructors()[0];
      constructor.setAccessible(true);
      return constructor.newInstance(arguments);
    } catch (ReflectiveOperationException failure) {
      throw new AssertionError(failure);
    }
  }

  /** Makes an object without running any constructor. */
  static <T> T allocate(Class<T> type) {
    try {
      Class<?> unsafe = Class.forName("sun.misc.Unsafe");
      Field instance = unsafe.getDeclaredField("theUnsafe");
      instance.setAccessible(true);
      return type.cast(
          unsafe.getMethod("allocateInstance", Class.class).invoke(instance.get(null), type));
    } catch (ReflectiveOperationException failure) {
      throw new AssertionError(failure);
    }
  }

  /** Moves a bus from the system's clock to the board's. */
  static DisplayBus onClockOf(Board board, Object bus) {
    try {
      Field clock = AbstractBus.class.getDeclaredField("clock");
      clock.setAccessible(true);
      clock.set(bus, board.clock());
      return (DisplayBus) bus;
    } catch (ReflectiveOperationException failure) {
      throw new AssertionError(failure);
    }
  }
}
