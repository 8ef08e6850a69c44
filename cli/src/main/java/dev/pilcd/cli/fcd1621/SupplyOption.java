package dev.pilcd.cli.fcd1621;

import dev.pilcd.cli.config.OptionValues;
import dev.pilcd.fcd1621.Fcd1621Config;
import dev.pilcd.fcd1621.Fcd1621Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that says what the chip is powered from. */
final class SupplyOption {
  @Option(
      names = "--supply",
      paramLabel = "3.3|5",
      description =
          "The chip's volts. Default: 3.3. At 5 it is twice as fast, and needs a level shifter.")
  private @Nullable String volts;

  OptionValues values() {
    return new OptionValues().with("supply", volts);
  }

  Fcd1621Settings settings() {
    return Fcd1621Config.of(values().toMap()).settings();
  }
}
