package dev.pilcd.internal.lifecycle;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** pilcd's one shutdown hook. It runs the latest step first, so displays end before their buses. */
public final class ExitHook {
  private static final Deque<Runnable> STEPS = new ArrayDeque<>();
  private static final Thread NO_HOOK = new Thread("pilcd-no-hook");
  private static @Nullable Thread hook;

  private ExitHook() {}

  /**
   * Runs a step when the JVM exits, unless it is removed first.
   *
   * @throws IllegalStateException if the JVM is exiting already
   */
  public static synchronized void add(Runnable step) {
    if (isExiting()) {
      throw new IllegalStateException("The JVM is exiting, and could leave a display unsafe.");
    }
    if (hook == null) {
      var added = new Thread(ExitHook::runSteps, "pilcd-exit");
      Runtime.getRuntime().addShutdownHook(added);
      hook = added;
    }
    STEPS.push(step);
  }

  /** Withdraws a step. With the last one the hook goes, so that it keeps no class loader alive. */
  public static synchronized void remove(Runnable step) {
    STEPS.remove(step);
    if (STEPS.isEmpty() && hook != null && withdraw(hook)) {
      hook = null;
    }
  }

  /** Tells whether the JVM has begun to run its shutdown hooks. */
  public static boolean isExiting() {
    return !withdraw(NO_HOOK);
  }

  private static boolean withdraw(Thread thread) {
    try {
      Runtime.getRuntime().removeShutdownHook(thread);
      return true;
    } catch (IllegalStateException exiting) {
      return false;
    }
  }

  private static void runSteps() {
    for (Runnable step = nextStep(); step != null; step = nextStep()) {
      try {
        step.run();
      } catch (RuntimeException | Error failure) {
        LoggerFactory.getLogger(ExitHook.class)
            .error("A display did not end cleanly at exit", failure);
      }
    }
  }

  private static synchronized @Nullable Runnable nextStep() {
    return STEPS.poll();
  }
}
