package dev.pilcd.hd44780;

import dev.pilcd.bus.DisplayBus;
import dev.pilcd.bus.PinMap;
import dev.pilcd.bus.i2c.ExpanderBus;
import dev.pilcd.bus.i2c.ExpanderSettings;
import dev.pilcd.bus.i2c.I2cLocation;
import dev.pilcd.hd44780.sim.SimulatedHd44780;
import dev.pilcd.internal.config.BusName;
import dev.pilcd.internal.config.WiringFile;
import dev.pilcd.internal.config.WiringKeys;
import dev.pilcd.internal.config.WiringOptions;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A character module as its wiring file describes it. Immutable.
 *
 * <pre>{@code
 * var config = Hd44780Config.read(Path.of("lcd.wiring"));
 * try (var bus = config.openBus(); var lcd = config.open(bus)) {
 *   lcd.show("Hello");
 * }
 * }</pre>
 */
public final class Hd44780Config {
  private static final WiringKeys KEYS =
      new WiringKeys(
          "hd44780",
          List.of("module", "size", "rom", "font", "backpack", "busy-poll"),
          List.of("rs rw e e2 d0 d1 d2 d3 d4 d5 d6 d7 backlight nbacklight".split(" ", -1)));

  // A booting Pi pulls these pins down, so the module neither takes a strobe nor drives 5 V.
  private static final int DEFAULT_E2 = 26;
  private static final int DEFAULT_RW = 19;

  private final BusName bus;
  private final LcdModule module;
  private final Optional<Backpack> backpack;
  private final Hd44780Settings settings;
  private final Hd44780Wiring wiring;
  private final Optional<ExpanderSettings> expander;
  private final Map<String, String> given;

  private Hd44780Config(WiringOptions options) {
    bus = options.get("bus", Hd44780Config::parseBus).orElse(BusName.SIMULATOR);
    module = moduleOf(options);
    backpack = backpackOf(options);
    expander = options.blame(this::expanderSettings, "bus", "backpack");
    boolean polls = options.isOn("busy-poll");
    settings =
        polls
            ? Hd44780Settings.DEFAULT.withReads(Hd44780Settings.Reads.BUSY_POLL)
            : Hd44780Settings.DEFAULT;
    Optional<Hd44780Wiring> wired = options.pins(Hd44780Wiring::from);
    wiring = wired.orElseGet(() -> defaultWiring(options, polls));
    requirePortBits(options);
    options.blame(this::requireFit, "size", "pins");
    Map<String, String> plain = options.toMap();
    plain.replace("busy-poll", String.valueOf(polls));
    // Were the backpack left implied, another bus would take its port bits for BCM numbers.
    backpack.ifPresent(board -> plain.put("backpack", board.toString()));
    given = Collections.unmodifiableMap(plain);
  }

  /**
   * Reads a wiring file of up to 64 KiB. It opens no bus.
   *
   * @throws IllegalArgumentException with the line, cause and cure of the first mistake
   */
  public static Hd44780Config read(Path file) {
    return new Hd44780Config(WiringFile.read(file, KEYS));
  }

  /**
   * Takes the keys and values of a wiring file from a map, with no version or chip.
   *
   * @throws IllegalArgumentException naming what is wrong
   */
  public static Hd44780Config of(Map<String, String> options) {
    return new Hd44780Config(WiringOptions.of(options, KEYS));
  }

  /** Returns what was given, in the form that {@link #of} takes. */
  public Map<String, String> asMap() {
    return given;
  }

  /** Returns the pins. */
  public Hd44780Wiring wiring() {
    return wiring;
  }

  /** Returns the driver's settings. */
  public Hd44780Settings settings() {
    return settings;
  }

  /** Returns the module's profile. */
  public LcdModule module() {
    return module;
  }

  /** Returns the I2C board that the module is on, if any. The wiring then holds port bits. */
  public Optional<Backpack> backpack() {
    return backpack;
  }

  /** Opens the bus that is named. For none or {@code sim}, it is a mock with a simulated module. */
  public DisplayBus openBus() {
    return expander.isPresent()
        ? ExpanderBus.open(bus.i2c().orElseThrow().bus(), expander.get())
        : bus.open(board -> SimulatedHd44780.attach(board, module, wiring));
  }

  /** Opens the display on a bus, which stays the caller's to close. */
  public CharacterLcd open(DisplayBus on) {
    return CharacterLcd.open(on, module, wiring, settings);
  }

  private static BusName parseBus(String text) {
    BusName name = BusName.parse(text);
    return name.i2c().isPresent() ? name : name.requirePins();
  }

  private static LcdModule moduleOf(WiringOptions options) {
    LcdModule named = options.get("module", LcdModule::named).orElse(LcdModule.DEFAULT);
    LcdModule sized = options.get("size", Geometry::parse).map(named::withGeometry).orElse(named);
    LcdModule tall = options.get("font", text -> sized.withFont(LcdFont.parse(text))).orElse(sized);
    return options.get("rom", text -> tall.withRom(CharacterRom.parse(text))).orElse(tall);
  }

  private Optional<Backpack> backpackOf(WiringOptions options) {
    Optional<Backpack> named = options.get("backpack", Backpack::parse);
    if (named.isPresent() && bus.i2c().isEmpty() && !bus.isSimulator()) {
      throw options.conflict(
          "A backpack is on I2C, and the bus is %s. Use --bus i2c:1, or drop --backpack."
              .formatted(bus.kind()),
          "bus",
          "backpack");
    }
    return named.or(() -> bus.i2c().map(location -> Backpack.COMMON));
  }

  private Optional<ExpanderSettings> expanderSettings() {
    return bus.i2c()
        .map(I2cLocation::settings)
        .map(located -> located.withType(backpack.orElseThrow().expander()));
  }

  private Hd44780Wiring defaultWiring(WiringOptions options, boolean polls) {
    boolean twoChips = module.geometry().controllers() == 2;
    if (backpack.isEmpty()) {
      Hd44780Wiring usual = Hd44780Wiring.DEFAULT;
      Hd44780Wiring enabled = twoChips ? usual.withE2(DEFAULT_E2) : usual;
      return polls ? enabled.withRw(DEFAULT_RW) : enabled;
    }
    if (twoChips) {
      throw options.conflict(
          "A backpack has no line for this module's second enable."
              + " If you have wired one, give all the port bits, with e2, in --pins.",
          "size");
    }
    return backpack.get().wiring();
  }

  private void requirePortBits(WiringOptions options) {
    PinMap pins = wiring.pins();
    String beyondPort = pins.signalsOn(-1 << Byte.SIZE);
    if (backpack.isPresent() && !beyondPort.isEmpty()) {
      throw options.conflict(
          "On a backpack --pins takes port bits, 0 to 7. Change " + beyondPort + ".",
          beyondPort.split(", ", -1));
    }
  }

  private Hd44780Wiring requireFit() {
    module.requireFits(wiring);
    return wiring;
  }
}
