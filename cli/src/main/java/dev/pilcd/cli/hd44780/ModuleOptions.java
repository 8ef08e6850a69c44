package dev.pilcd.cli.hd44780;

import dev.pilcd.bus.PinMap;
import dev.pilcd.bus.i2c.ExpanderType;
import dev.pilcd.cli.common.BusChoice;
import dev.pilcd.cli.common.Hookup;
import dev.pilcd.cli.config.OptionValues;
import dev.pilcd.hd44780.Backpack;
import dev.pilcd.hd44780.Hd44780Config;
import dev.pilcd.hd44780.Hd44780Settings;
import dev.pilcd.hd44780.Hd44780Wiring;
import dev.pilcd.hd44780.LcdModule;
import java.util.Iterator;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Option;

/** The options that say which character module it is, and how it is connected. */
final class ModuleOptions implements Hookup {
  @Option(
      names = "--module",
      paramLabel = "NAME",
      completionCandidates = Names.class,
      description = "A known module: ${COMPLETION-CANDIDATES}.")
  private @Nullable String name;

  @Option(names = "--size", paramLabel = "COLUMNSxROWS", description = "Default: 16x2.")
  private @Nullable String size;

  @Option(
      names = "--rom",
      paramLabel = "a00|a02|0b",
      description = "The character set. Default: the module's, or a00.")
  private @Nullable String rom;

  @Option(
      names = "--font",
      paramLabel = "5x8|5x10",
      description = "Default: 5x8. Only a glass that is wired as one line has 5x10.")
  private @Nullable String font;

  @Option(
      names = "--backpack",
      paramLabel = "NAME",
      description =
          "The I2C board: common, lcm1602, mjkdz, lcdxio or adafruit. Default with --bus i2c: common.")
  private @Nullable String backpack;

  @Option(
      names = "--busy-poll",
      description =
          "Poll the busy flag, if rw is wired. A 5 V module needs a level shifter for this,"
              + " or it damages the Pi.")
  private boolean busyPoll;

  OptionValues values() {
    return moduleValues().with("backpack", backpack).withSwitch("busy-poll", busyPoll);
  }

  /** Acts as --busy-poll does, for a command whose own option asks for reads. */
  void allowReads() {
    busyPoll = true;
  }

  boolean allowsReads() {
    return busyPoll;
  }

  LcdModule module() {
    return Hd44780Config.of(moduleValues().toMap()).module();
  }

  Hd44780Settings settings(Hd44780Wiring wiring) {
    if (!busyPoll) {
      return Hd44780Settings.DEFAULT;
    }
    if (wiring.rw().isEmpty()) {
      LoggerFactory.getLogger(ModuleOptions.class)
          .warn("--busy-poll needs rw in --pins. Fixed waits are used instead.");
      return Hd44780Settings.DEFAULT;
    }
    return Hd44780Settings.DEFAULT.withReads(Hd44780Settings.Reads.BUSY_POLL);
  }

  @Override
  public PinMap defaultPins(PinMap usual, BusChoice bus) {
    return on(bus, values()).wiring().pins();
  }

  @Override
  public Optional<ExpanderType> expander(BusChoice bus) {
    return on(bus, new OptionValues().with("backpack", backpack))
        .backpack()
        .map(Backpack::expander);
  }

  private OptionValues moduleValues() {
    return new OptionValues()
        .with("module", name)
        .with("size", size)
        .with("rom", rom)
        .with("font", font);
  }

  private static Hd44780Config on(BusChoice bus, OptionValues values) {
    String named = bus.name() + bus.i2c().map(location -> ":" + location).orElse("");
    return Hd44780Config.of(values.with("bus", named).toMap());
  }

  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return LcdModule.known().stream().map(LcdModule::name).iterator();
    }
  }
}
