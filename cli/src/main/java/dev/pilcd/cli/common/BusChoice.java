package dev.pilcd.cli.common;

import static dev.pilcd.internal.SafeText.quote;

import dev.pilcd.bus.DisplayBus;
import dev.pilcd.bus.i2c.ExpanderBus;
import dev.pilcd.bus.i2c.ExpanderSettings;
import dev.pilcd.bus.i2c.ExpanderType;
import dev.pilcd.bus.i2c.I2cLocation;
import dev.pilcd.bus.mock.MockBus;
import dev.pilcd.bus.pi4j.Pi4jBus;
import dev.pilcd.bus.pigpio.PigpioBus;
import dev.pilcd.bus.pigpiod.PigpiodAddress;
import dev.pilcd.bus.pigpiod.PigpiodBus;
import dev.pilcd.sim.Board;
import dev.pilcd.sim.i2c.SimulatedExpander;
import dev.pilcd.sim.i2c.SimulatedI2c;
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
 * @param i2c where {@code i2c:BUS[:ADDRESS]} says that the expander is
 */
public record BusChoice(
    String name,
    boolean hasWaves,
    Supplier<Opened> opener,
    Optional<Path> device,
    Optional<I2cLocation> i2c) {
  /** The mock bus, with a simulated chip on it. */
  public static final BusChoice SIMULATOR =
      new BusChoice("sim", true, BusChoice::openMock, Optional.empty(), Optional.empty());

  static final String FORMS =
      "sim, pi4j, pigpiod[:HOST[:PORT]], pigpio, i2c:BUS[:ADDRESS] or dpi[:DEVICE]";

  private static final String DPI = "dpi";
  private static final int SIMULATED_ADDRESS = 0x27;

  /**
   * An open bus.
   *
   * @param bus the bus
   * @param board the wires that it moves, if they are simulated
   */
  public record Opened(DisplayBus bus, Optional<Board> board) {}

  private BusChoice(String name, boolean hasWaves, Supplier<DisplayBus> opener) {
    this(
        name,
        hasWaves,
        () -> new Opened(opener.get(), Optional.empty()),
        Optional.empty(),
        Optional.empty());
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
      case "i2c:" -> i2c(I2cLocation.parse(parts[1]));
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
    String refusal = "The dpi bus scans only the KG057.";
    return new BusChoice(DPI, false, refusing(refusal), device, Optional.empty());
  }

  /** Only {@link #through} makes it usable. */
  private static BusChoice i2c(I2cLocation location) {
    String refusal = "The i2c bus drives only HD44780 backpacks.";
    return new BusChoice("i2c", false, refusing(refusal), Optional.empty(), Optional.of(location));
  }

  private static Supplier<Opened> refusing(String reason) {
    return () -> {
      throw new IllegalArgumentException(reason + " Use --bus pi4j, pigpiod or pigpio.");
    };
  }

  private static Opened openMock() {
    var mock = new MockBus();
    return new Opened(mock, Optional.of(mock.board()));
  }

  private static Opened openSimulated(ExpanderType type) {
    var wires = new SimulatedI2c(new Board());
    SimulatedExpander.attach(wires, type, SIMULATED_ADDRESS);
    return new Opened(ExpanderBus.open(wires), Optional.of(wires.board()));
  }

  BusChoice withPinsOf(BusChoice pins) {
    return new BusChoice(name, false, pins.opener, device, i2c);
  }

  /** Returns the port of an expander on this bus, which must be I2C or the simulator. */
  BusChoice through(ExpanderType type) {
    if (isSimulator()) {
      return new BusChoice(name, false, () -> openSimulated(type), device, i2c);
    }
    I2cLocation location = i2c.orElseThrow();
    ExpanderSettings settings = location.settings().withType(type);
    return new BusChoice(name, false, () -> ExpanderBus.open(location.bus(), settings));
  }

  /** Tells whether this is the parallel display output. */
  public boolean isDpi() {
    return name.equals(DPI);
  }

  /** Tells whether this is the simulator. */
  public boolean isSimulator() {
    return name.equals(SIMULATOR.name);
  }
}
