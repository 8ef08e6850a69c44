package dev.pilcd.cli.common;

import static dev.pilcd.internal.SafeText.quote;

import dev.pilcd.bus.DisplayBus;
import dev.pilcd.bus.mock.MockBus;
import dev.pilcd.bus.pi4j.Pi4jBus;
import dev.pilcd.bus.pigpio.PigpioBus;
import dev.pilcd.bus.pigpiod.PigpiodAddress;
import dev.pilcd.bus.pigpiod.PigpiodBus;
import java.util.Locale;
import java.util.function.Supplier;

/**
 * A value of {@code --bus}: checked, and not yet opened.
 *
 * @param name the kind of bus, without its address
 * @param hasWaves whether it opens a {@link dev.pilcd.wave.WaveBus}
 * @param opener what opens it
 */
public record BusChoice(String name, boolean hasWaves, Supplier<DisplayBus> opener) {
  /** The mock bus, with a simulated chip on it. */
  public static final BusChoice SIMULATOR = new BusChoice("sim", true, MockBus::new);

  static final String FORMS = "sim, pi4j, pigpiod[:HOST[:PORT]] or pigpio";

  static BusChoice parse(String text) {
    String[] parts = text.strip().split(":", 2);
    String name = parts[0].toLowerCase(Locale.ROOT);
    boolean addressed = parts.length == 2;
    return switch (addressed ? name + ":" : name) {
      case "sim" -> SIMULATOR;
      case "pi4j" -> new BusChoice(name, false, Pi4jBus::open);
      case "pigpio" -> new BusChoice(name, true, PigpioBus::open);
      case "pigpiod" -> pigpiod(PigpiodAddress.fromEnvironment());
      case "pigpiod:" -> pigpiod(PigpiodAddress.parse(parts[1]));
      default ->
          throw new IllegalArgumentException(quote(text) + " is not a bus. Give " + FORMS + ".");
    };
  }

  private static BusChoice pigpiod(PigpiodAddress address) {
    return new BusChoice("pigpiod", true, () -> PigpiodBus.connect(address));
  }

  /** Tells whether this is the simulator. */
  public boolean isSimulator() {
    return equals(SIMULATOR);
  }
}
