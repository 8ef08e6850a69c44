package dev.pilcd.cli.common;

import static dev.pilcd.internal.SafeText.quote;

import dev.pilcd.bus.DisplayBus;
import dev.pilcd.bus.mock.MockBus;
import dev.pilcd.bus.pi4j.Pi4jBus;
import dev.pilcd.bus.pigpio.PigpioBus;
import dev.pilcd.bus.pigpiod.PigpiodAddress;
import dev.pilcd.bus.pigpiod.PigpiodBus;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A value of {@code --bus}: checked, and not yet opened.
 *
 * @param name the kind of bus, without its address
 * @param hasWaves whether it opens a {@link dev.pilcd.wave.WaveBus}
 * @param opener what opens it
 * @param device the frame buffer that {@code dpi:DEVICE} names
 */
public record BusChoice(
    String name, boolean hasWaves, Supplier<DisplayBus> opener, Optional<Path> device) {
  /** The mock bus, with a simulated chip on it. */
  public static final BusChoice SIMULATOR = new BusChoice("sim", true, MockBus::new);

  static final String FORMS = "sim, pi4j, pigpiod[:HOST[:PORT]], pigpio or dpi[:DEVICE]";

  private static final String DPI = "dpi";

  private BusChoice(String name, boolean hasWaves, Supplier<DisplayBus> opener) {
    this(name, hasWaves, opener, Optional.empty());
  }

  /** Reads the name of a bus, with its address. */
  public static BusChoice parse(String text) {
    String[] parts = text.strip().split(":", 2);
    String name = parts[0].toLowerCase(Locale.ROOT);
    boolean addressed = parts.length == 2;
    return switch (addressed ? name + ":" : name) {
      case "sim" -> SIMULATOR;
      case "pi4j" -> new BusChoice(name, false, Pi4jBus::open);
      case "pigpio" -> new BusChoice(name, true, PigpioBus::open);
      case "pigpiod" -> pigpiod(PigpiodAddress.fromEnvironment());
      case "pigpiod:" -> pigpiod(PigpiodAddress.parse(parts[1]));
      case "dpi" -> dpi(Optional.empty());
      case "dpi:" -> dpi(Optional.of(parts[1].strip()).filter(s -> !s.isEmpty()).map(Path::of));
      default ->
          throw new IllegalArgumentException(quote(text) + " is not a bus. Give " + FORMS + ".");
    };
  }

  private static BusChoice pigpiod(PigpiodAddress address) {
    return new BusChoice("pigpiod", true, () -> PigpiodBus.connect(address));
  }

  /** DPI has no pins for a display to move, so only {@link #withPinsOf} makes it usable. */
  private static BusChoice dpi(Optional<Path> device) {
    Supplier<DisplayBus> refusal =
        () -> {
          throw new IllegalArgumentException(
              "The dpi bus scans only the KG057. Use --bus pi4j, pigpiod or pigpio.");
        };
    return new BusChoice(DPI, false, refusal, device);
  }

  BusChoice withPinsOf(BusChoice pins) {
    return new BusChoice(name, false, pins.opener, device);
  }

  /** Tells whether this is the parallel display output. */
  public boolean isDpi() {
    return name.equals(DPI);
  }

  /** Tells whether this is the simulator. */
  public boolean isSimulator() {
    return equals(SIMULATOR);
  }
}
