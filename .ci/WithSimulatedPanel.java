import dev.pilcd.kg057.Kg057Wiring;
import dev.pilcd.kg057.PanelFrame;
import dev.pilcd.kg057.sim.SimulatedKg057;
import dev.pilcd.sim.Board;
import dev.pilcd.sim.pigpiod.SimulatedPigpiod;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;

/** For check-release: runs the KG057's first program against a simulated pigpiod and panel. */
final class WithSimulatedPanel {
  private static final PanelFrame CHECKERBOARD =
      PanelFrame.of((x, y) -> (x / 20 + y / 20) % 2 == 0);

  public static void main(String[] command) throws IOException, InterruptedException {
    var board = new Board();
    var panel = SimulatedKg057.attach(board, Kg057Wiring.DEFAULT);
    var shown = new AtomicBoolean();
    panel.onFrame(frame -> shown.compareAndSet(false, frame.equals(CHECKERBOARD)));
    try (var pigpiod = SimulatedPigpiod.start(board)) {
      var program = new ProcessBuilder(command).inheritIO();
      program.environment().put("PIGPIO_ADDR", pigpiod.host());
      program.environment().put("PIGPIO_PORT", String.valueOf(pigpiod.port()));
      int status = program.start().waitFor();
      require(status == 0, "The program ended with status " + status);
      require(shown.get(), "The panel never showed the checkerboard");
      require(!panel.isDisplayOn(), "DISP was left high");
      require(panel.violations().isEmpty(), "Violations: " + panel.violations());
      require(pigpiod.misuses().isEmpty(), "Misuses of pigpiod: " + pigpiod.misuses());
    }
  }

  private static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new AssertionError(otherwise);
    }
  }
}
