package dev.pilcd.cli.hd44780;

import dev.pilcd.hd44780.CharacterRom;
import dev.pilcd.hd44780.Geometry;
import dev.pilcd.hd44780.LcdModule;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which character module it is. */
final class ModuleOptions {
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

  LcdModule module() {
    LcdModule module = name == null ? LcdModule.DEFAULT : LcdModule.named(name);
    if (size != null) {
      module = module.withGeometry(Geometry.parse(size));
    }
    return rom == null ? module : module.withRom(CharacterRom.parse(rom));
  }

  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return LcdModule.known().stream().map(LcdModule::name).iterator();
    }
  }
}
