package dev.pilcd.cli.fcd1621;

import dev.pilcd.cli.wiring.Fcd1621Table;
import dev.pilcd.cli.wiring.TableOptions;
import dev.pilcd.fcd1621.Fcd1621Config;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "wiring", description = TableOptions.DESCRIPTION, footer = Fcd1621Command.PINS_HELP)
final class WiringCommand implements Runnable {
  @Mixin private GlassOptions glass;
  @Mixin private SupplyOption supply;
  @Mixin private TableOptions options;

  @Override
  public void run() {
    var config =
        Fcd1621Config.of(options.values().with(glass.values()).with(supply.values()).toMap());
    options.show(Fcd1621Table.of(config), config.asMap(), config.wiring().pins());
  }
}
