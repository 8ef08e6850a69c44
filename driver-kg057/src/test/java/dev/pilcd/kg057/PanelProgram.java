package dev.pilcd.kg057;

import dev.pilcd.bus.pigpiod.PigpiodAddress;
import dev.pilcd.bus.pigpiod.PigpiodBus;
import dev.pilcd.bus.pigpiod.PigpiodSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;

/** A careless application for {@link ChildProcessTest}: it never closes anything. */
final class PanelProgram {
  static final String READY = "showing";

  /** How the picture is scanned. */
  enum Scan {
    RESIDENT,
    STREAMED,
    DPI;

    PanelFrame picture() {
      return this == RESIDENT ? Pictures.distinctRows(12) : Pictures.noise(11);
    }
  }

  private PanelProgram() {}

  /** Takes a host, a port, a scan and a sysfs. It throws once a byte arrives on its input. */
  public static void main(String[] args) throws IOException {
    var address = new PigpiodAddress(args[0], Integer.parseInt(args[1]));
    var bus = PigpiodBus.open(address, PigpiodSettings.DEFAULT.withTimeout(Duration.ofSeconds(60)));
    Scan scan = Scan.valueOf(args[2]);
    Kg057Panel panel =
        scan == Scan.DPI
            ? Kg057Panel.open(bus, DpiSettings.DEFAULT.withSysfs(Path.of(args[3])))
            : Kg057Panel.open(bus, Kg057Wiring.DEFAULT);
    panel.show(scan.picture());
    System.out.println(READY);
    throw new IllegalStateException("A bug in the application, after input " + System.in.read());
  }
}
