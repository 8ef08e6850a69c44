package dev.pilcd.kg057.dpi;

import dev.pilcd.bus.mock.MockBus;
import dev.pilcd.kg057.DotOrder;
import dev.pilcd.kg057.DpiFormat;
import dev.pilcd.kg057.Kg057Panel;
import dev.pilcd.kg057.Kg057Wiring;
import dev.pilcd.kg057.PanelFrame;
import dev.pilcd.kg057.sim.DpiModel;
import dev.pilcd.kg057.sim.SimulatedDpi;
import dev.pilcd.kg057.sim.SimulatedKg057;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;

/** A simulated Pi 4 with a panel on its DPI output. */
final class DpiRig implements AutoCloseable {
  static final int DISP = 1 << 27;
  static final String FB0 = "class/graphics/fb0/";

  final MockBus bus = new MockBus();
  final SimulatedKg057 glass = SimulatedKg057.attach(bus.board(), Kg057Wiring.DEFAULT);
  final SimulatedDpi output;

  DpiRig(Path directory) {
    output = SimulatedDpi.attach(bus.board(), directory, DpiModel.PI_4);
  }

  static byte[] bytesOf(PanelFrame frame) {
    return DpiFormat.bytesOf(frame, 16, DotOrder.D3_LEFT);
  }

  Kg057Panel open() {
    return Kg057Panel.open(bus, output.settings());
  }

  Path sys(String file) {
    return output.settings().sysfs().resolve(file);
  }

  void set(String file, String value) throws IOException {
    Files.createDirectories(sys(file).getParent());
    Files.writeString(sys(file), value + "\n");
  }

  void run(int millis) {
    bus.clock().advance(Duration.ofMillis(millis));
  }

  /** Leaves a scan going and DISP high with no driver, as a killed run does. */
  void play(byte[] buffer) throws IOException {
    Files.write(output.device(), buffer);
    set(FB0 + "blank", "0");
    run(16);
    bus.board().write(DISP, DISP);
    bus.board().turnToOutput(DISP);
    run(27);
  }

  @Override
  public void close() {
    try (output) {
      bus.close();
    }
  }
}
