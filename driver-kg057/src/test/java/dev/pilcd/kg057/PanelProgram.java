package dev.pilcd.kg057;

import dev.pilcd.bus.pigpiod.PigpiodAddress;
import dev.pilcd.bus.pigpiod.PigpiodBus;
import dev.pilcd.bus.pigpiod.PigpiodSettings;
import java.io.IOException;
import java.time.Duration;

/** A careless application for {@link ChildProcessTest}: it never closes anything. */
final class PanelProgram {
  static final String READY = "showing";

  private PanelProgram() {}

  static PanelFrame picture(boolean streamed) {
    return streamed ? Pictures.noise(11) : Pictures.distinctRows(12);
  }

  /** Takes a host, a port and whether to stream. It throws once a byte arrives on its input. */
  public static void main(String[] args) throws IOException {
    var address = new PigpiodAddress(args[0], Integer.parseInt(args[1]));
    var bus = PigpiodBus.open(address, PigpiodSettings.DEFAULT.withTimeout(Duration.ofSeconds(60)));
    Kg057Panel.open(bus, Kg057Wiring.DEFAULT).show(picture(Boolean.parseBoolean(args[2])));
    System.out.println(READY);
    throw new IllegalStateException("A bug in the application, after input " + System.in.read());
  }
}
