import dev.pilcd.bus.mock.MockBus;
import dev.pilcd.error.DisplayException;
import dev.pilcd.kg057.DotOrder;
import dev.pilcd.kg057.DpiFormat;
import dev.pilcd.kg057.DpiSettings;
import dev.pilcd.kg057.Kg057Panel;
import dev.pilcd.kg057.PanelFrame;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.regex.Pattern;

/**
 * Opens a KG057 on a real DRM device, which libdrm's modetest competes for, and prints what the
 * kernel reports. DISP is a line of the mock bus.
 */
public final class DpiScenarios {
  private static final DpiSettings DPI = DpiSettings.DEFAULT.withSysfs(Path.of("/pi/sys"));
  private static final Path FRAME_BUFFER = Path.of("/sys/class/graphics/fb0");
  private static final Pattern ALLOCATOR = Pattern.compile("allocated by = (\\S+)");
  private static final PanelFrame PICTURE = PanelFrame.of((x, y) -> (x * x + y) % 7 < 3);

  private DpiScenarios() {}

  /** Ends as a killed run does, with the panel open. */
  public static void main(String[] args) throws IOException, InterruptedException {
    desktopFirst();
    panelFirst();
    Kg057Panel.open(new MockBus(), DPI);
    Runtime.getRuntime().halt(0);
  }

  private static void desktopFirst() throws IOException, InterruptedException {
    Process desktop = startDesktop();
    try (var bus = new MockBus()) {
      report("desktop first", bus);
      try {
        Kg057Panel.open(bus, DPI).close();
      } catch (DisplayException refusal) {
        System.out.println("refused: " + refusal.getMessage());
      }
      System.out.println("DISP rose " + bus.pulses(DPI.disp()) + " times");
    }
    stop(desktop);
  }

  private static void panelFirst() throws IOException, InterruptedException {
    try (var bus = new MockBus()) {
      try (var panel = Kg057Panel.open(bus, DPI)) {
        panel.show(PICTURE);
        report(bufferIsExact() ? "exact picture" : "wrong picture", bus);
        Process desktop = startDesktop();
        bus.clock().advance(Duration.ofMillis(100));
        report("desktop second", bus);
        stop(desktop);
        Files.writeString(FRAME_BUFFER.resolve("blank"), "4");
        bus.clock().advance(Duration.ofMillis(100));
        report("blanker", bus);
        System.out.println("DISP rose " + bus.pulses(DPI.disp()) + " times");
      }
      report("closed", bus);
    }
  }

  /** Returns once it shows its pixels, or has said why it cannot. */
  private static Process startDesktop() throws IOException, InterruptedException {
    Process desktop =
        new ProcessBuilder("/usr/bin/modetest", "-M", "bochs-drm", "-s", "Virtual-1:640x480")
            .start();
    while (!pixels().equals("modetest") && desktop.getErrorStream().available() == 0) {
      Thread.sleep(50);
    }
    return desktop;
  }

  private static void stop(Process desktop) throws IOException, InterruptedException {
    desktop.getOutputStream().close();
    desktop.waitFor();
  }

  private static boolean bufferIsExact() throws IOException {
    byte[] expected = DpiFormat.bytesOf(PICTURE, number("bits_per_pixel"), DotOrder.D3_LEFT);
    int line = expected.length / DpiFormat.HEIGHT;
    int stride = number("stride");
    try (var device = new FileInputStream("/dev/fb0")) {
      byte[] actual = new byte[stride];
      for (int start = 0; start < expected.length; start += line) {
        if (device.read(actual) != stride
            || !Arrays.equals(actual, 0, line, expected, start, start + line)) {
          return false;
        }
      }
      return true;
    }
  }

  private static int number(String attribute) throws IOException {
    return Integer.parseInt(Files.readString(FRAME_BUFFER.resolve(attribute)).strip());
  }

  /** Names the owner of the buffer that is being scanned out. The kernel's own is "[fbcon]". */
  private static String pixels() throws IOException {
    var owner = ALLOCATOR.matcher(Files.readString(Path.of("/sys/kernel/debug/dri/0/state")));
    return owner.find() ? owner.group(1) : "none";
  }

  private static void report(String when, MockBus bus) throws IOException {
    String power = Files.readString(Path.of("/sys/class/drm/card0-Virtual-1/dpms")).strip();
    boolean disp = (bus.board().levels() & (1 << DPI.disp())) != 0;
    System.out.printf("%s: DISP %s, %s, %s%n", when, disp ? "high" : "low", power, pixels());
  }
}
