package dev.pilcd.cli.fcd1621;

import dev.pilcd.fcd1621.Glass;
import picocli.CommandLine.Option;

/** The option that says which glass the chip drives. */
final class GlassOptions {
  @Option(names = "--glass", paramLabel = "NAME", description = "Default: pdc-6x1.")
  private String name = Glass.PDC_6X1.name();

  Glass glass() {
    return Glass.named(name);
  }
}
