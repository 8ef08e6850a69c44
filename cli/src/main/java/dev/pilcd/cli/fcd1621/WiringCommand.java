package dev.pilcd.cli.fcd1621;

import dev.pilcd.cli.wiring.Fcd1621Table;
import dev.pilcd.cli.wiring.TableOptions;
import dev.pilcd.fcd1621.Fcd1621Config;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "wiring", description = TableOptions.DESCRIPTION, footer = Fcd1621Command.PINS_HELP)
final class WiringCommand implements Runnable {
  @Mixin private ChipOptions chipOptions;
  @Mixin private TableOptions options;

  @Override
  public void run() {
    Fcd1621Config config = chipOptions.config(options.values());
    options.show(Fcd1621Table.of(config), config.asMap(), config.wiring().pins());
  }
}
