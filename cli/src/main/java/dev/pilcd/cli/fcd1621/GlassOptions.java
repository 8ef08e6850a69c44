package dev.pilcd.cli.fcd1621;

import dev.pilcd.cli.config.OptionValues;
import dev.pilcd.fcd1621.Fcd1621Config;
import dev.pilcd.fcd1621.Glass;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that says which glass the chip drives. */
final class GlassOptions {
  @Option(
      names = "--glass",
      paramLabel = "NAME|FILE",
      description = "pdc-6x1 (the default), clock-4, ts119, or a glass file.")
  private @Nullable String choice;

  OptionValues values() {
    return new OptionValues().with("glass", choice);
  }

  Glass glass() {
    return Fcd1621Config.of(values().toMap()).glass();
  }
}
