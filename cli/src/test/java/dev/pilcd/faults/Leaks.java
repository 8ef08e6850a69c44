package dev.pilcd.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;

/** Finds the threads, descriptors and objects that outlive a test. */
final class Leaks {
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(30);

  private final Set<Thread> threads = ourThreads();
  private final Set<String> descriptors = descriptors();
  private final Map<WeakReference<Object>, String> watched = new LinkedHashMap<>();

  /** Every job, shutdown hook and driver refers to its bus, so a freed bus rules them all out. */
  void expectFreed(Object bus, String when) {
    watched.put(new WeakReference<>(bus), when);
  }

  void assertNone() {
    await("the new threads end", () -> threads.containsAll(ourThreads()));
    // Before a collection, which would close forgotten files.
    assertThat(descriptors()).filteredOn(open -> !descriptors.contains(open)).isEmpty();
    forgetFreed();
    if (!watched.isEmpty()) {
      System.gc();
      forgetFreed();
    }
    assertThat(watched.values()).as("closed buses that are still referred to").isEmpty();
  }

  private void forgetFreed() {
    watched.keySet().removeIf(reference -> reference.get() == null);
  }

  /** Returns the bytes of heap that survive a full collection. */
  static long liveHeap() {
    System.gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getCollectionUsage() != null)
        .mapToLong(pool -> pool.getCollectionUsage().getUsed())
        .sum();
  }

  static void await(String what, BooleanSupplier done) {
    long start = System.nanoTime();
    while (!done.getAsBoolean()) {
      assertThat(System.nanoTime() - start).as("waiting until " + what).isLessThan(PATIENCE_NANOS);
      LockSupport.parkNanos(200_000);
    }
  }

  /** The JDK starts some threads of its own on first use, and keeps them. */
  private static Set<Thread> ourThreads() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().matches("(pilcd|simulated|Thread|pool)-.*"))
        .collect(Collectors.toSet());
  }

  /** On Linux, names what is open, except for what the JVM opens by itself at any time. */
  private static Set<String> descriptors() {
    var names = new HashSet<String>();
    File[] links = new File("/proc/self/fd").listFiles();
    for (File link : links == null ? new File[0] : links) {
      String name = targetOf(link);
      if (!name.matches("|/(proc|sys)/.*|/dev/u?random|.*\\.jar")) {
        names.add(link.getName() + " " + name);
      }
    }
    return names;
  }

  private static String targetOf(File link) {
    try {
      return Files.readSymbolicLink(link.toPath()).toString();
    } catch (IOException closedMeanwhile) {
      return "";
    }
  }
}
