package dev.pilcd.benchmarks;

import dev.pilcd.bus.pigpiod.PigpiodBus;
import dev.pilcd.kg057.Kg057Panel;
import dev.pilcd.kg057.Kg057Wiring;
import dev.pilcd.kg057.PanelFrame;
import dev.pilcd.kg057.ScanStatus;
import dev.pilcd.sim.Board;
import dev.pilcd.sim.pigpiod.SimulatedPigpiod;
import dev.pilcd.wave.WaveBus;
import java.lang.management.ManagementFactory;
import java.util.Locale;
import java.util.Random;

/** The CPU time that the driver's thread takes to keep a standing picture on a KG057. */
final class ScanCpu {
  private static final String THREAD = "pilcd-kg057";
  private static final int PIECES_PER_FRAME = 16;
  private static final int MOST_PIN_WRITES = 10_000;
  private static final long WARM_UP_MILLIS = 3_000;
  private static final long WINDOW_MILLIS = 400;
  private static final int WINDOWS = 7;

  private final Table table =
      new Table(
          "KG057: CPU for a standing picture",
          "Picture",
          "Waves go to",
          "Share of a core",
          "Frames built a second",
          "CPU a frame",
          "Underruns");

  private ScanCpu() {}

  static String report() throws InterruptedException {
    var random = new Random(1);
    PanelFrame noise = PanelFrame.of((x, y) -> random.nextBoolean());
    var cpu = new ScanCpu();
    cpu.measure("Dashboard", Dashboard.frame(), "an idle engine", idleBus());
    cpu.measure("Noise", noise, "an idle engine", idleBus());
    try (var daemon = SimulatedPigpiod.start(new Board())) {
      cpu.measure("Noise", noise, "a socket", PigpiodBus.open(daemon.host(), daemon.port()));
    }
    return cpu.table.toString();
  }

  private static WaveBus idleBus() {
    return new IdleBus(new IdlePins(MOST_PIN_WRITES));
  }

  private void measure(String title, PanelFrame picture, String route, WaveBus target)
      throws InterruptedException {
    try (var bus = new CountingBus(target);
        var panel = Kg057Panel.open(bus, Kg057Wiring.DEFAULT)) {
      panel.show(picture);
      Thread.sleep(WARM_UP_MILLIS);
      long underrunsBefore = panel.status().underruns();
      var windows = new Windows(bus);
      ScanStatus status = panel.status();
      boolean streamed = status.mode() == ScanStatus.Mode.STREAMED;
      table.add(
          title + ", " + status.mode().name().toLowerCase(Locale.ROOT),
          route,
          Table.format("%.2f%%", 100 * windows.shares.median()),
          Table.format("%.1f", windows.frameRates.median()),
          streamed ? Table.micros(windows.nanosPerFrame.median()) : "",
          Long.toString(status.underruns() - underrunsBefore));
    }
  }

  /** Watches the driver's thread for several spans of real time. */
  private static final class Windows {
    final Samples shares = new Samples(WINDOWS);
    final Samples frameRates = new Samples(WINDOWS);
    final Samples nanosPerFrame = new Samples(WINDOWS);

    Windows(CountingBus bus) throws InterruptedException {
      long thread = driverThread();
      for (int window = 0; window < WINDOWS; window++) {
        long start = System.nanoTime();
        long cpuBefore = cpuNanos(thread);
        long piecesBefore = bus.pieces();
        Thread.sleep(WINDOW_MILLIS);
        double cpu = cpuNanos(thread) - cpuBefore;
        double frames = (double) (bus.pieces() - piecesBefore) / PIECES_PER_FRAME;
        long elapsed = System.nanoTime() - start;
        shares.add(cpu / elapsed);
        frameRates.add(frames * 1e9 / elapsed);
        nanosPerFrame.add(cpu / frames);
      }
    }

    private static long cpuNanos(long thread) {
      return ManagementFactory.getThreadMXBean().getThreadCpuTime(thread);
    }

    private static long driverThread() {
      for (var thread : ManagementFactory.getThreadMXBean().dumpAllThreads(false, false)) {
        if (thread.getThreadName().equals(THREAD)) {
          return thread.getThreadId();
        }
      }
      throw new IllegalStateException("There is no thread " + THREAD + ".");
    }
  }
}
