package dev.pilcd.cli.kg057;

import static dev.pilcd.internal.SafeText.quote;

import dev.pilcd.kg057.DotOrder;
import java.util.Locale;
import picocli.CommandLine.Option;

/** Which data line is the leftmost dot. */
final class DotOrderOption {
  @Option(
      names = "--dot-order",
      paramLabel = "ORDER",
      description = "d3-left (the default), or d0-left if every four dots come out mirrored.")
  private String name = "d3-left";

  DotOrder order() {
    return switch (name.strip().toLowerCase(Locale.ROOT).replace('_', '-')) {
      case "d3-left" -> DotOrder.D3_LEFT;
      case "d0-left" -> DotOrder.D0_LEFT;
      default ->
          throw new IllegalArgumentException(
              quote(name) + " is not a dot order. Give d3-left or d0-left.");
    };
  }
}
