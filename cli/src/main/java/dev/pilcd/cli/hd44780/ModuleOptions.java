package dev.pilcd.cli.hd44780;

import dev.pilcd.bus.PinMap;
import dev.pilcd.bus.i2c.ExpanderType;
import dev.pilcd.cli.common.BusChoice;
import dev.pilcd.cli.common.Hookup;
import dev.pilcd.hd44780.Backpack;
import dev.pilcd.hd44780.CharacterRom;
import dev.pilcd.hd44780.Geometry;
import dev.pilcd.hd44780.LcdFont;
import dev.pilcd.hd44780.LcdModule;
import java.util.Iterator;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that say which character module it is, and how it is connected. */
final class ModuleOptions implements Hookup {
  // A booting Pi pulls these pins down, so the module neither takes a strobe nor drives 5 V.
  static final int DEFAULT_E2 = 26;
  static final int DEFAULT_RW = 19;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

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

  LcdModule module() {
    LcdModule module = name == null ? LcdModule.DEFAULT : LcdModule.named(name);
    if (size != null) {
      module = module.withGeometry(Geometry.parse(size));
    }
    if (font != null) {
      module = module.withFont(LcdFont.parse(font));
    }
    return rom == null ? module : module.withRom(CharacterRom.parse(rom));
  }

  @Override
  public PinMap defaultPins(PinMap usual, BusChoice bus) {
    boolean twoChips = module().geometry().controllers() == 2;
    Optional<Backpack> board = backpackOn(bus);
    if (board.isEmpty()) {
      PinMap pins = twoChips ? usual.with("e2", DEFAULT_E2) : usual;
      boolean polls =
          command.commandLine().getParseResult().matchedOptionValue("--busy-poll", false);
      return polls ? pins.with("rw", DEFAULT_RW) : pins;
    }
    if (twoChips) {
      throw new IllegalArgumentException(
          "A backpack has no line for this module's second enable."
              + " If you have wired one, give all the port bits, with e2, in --pins.");
    }
    return board.get().wiring().pins();
  }

  @Override
  public Optional<ExpanderType> expander(BusChoice bus) {
    return backpackOn(bus).map(Backpack::expander);
  }

  private Optional<Backpack> backpackOn(BusChoice bus) {
    if (backpack == null) {
      return bus.i2c().map(location -> Backpack.COMMON);
    }
    if (bus.i2c().isEmpty() && !bus.isSimulator()) {
      throw new IllegalArgumentException(
          "A backpack is on I2C, and the bus is %s. Use --bus i2c:1, or drop --backpack."
              .formatted(bus.name()));
    }
    return Optional.of(Backpack.parse(backpack));
  }

  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return LcdModule.known().stream().map(LcdModule::name).iterator();
    }
  }
}
