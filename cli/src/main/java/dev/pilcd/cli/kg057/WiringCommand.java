package dev.pilcd.cli.kg057;

import dev.pilcd.cli.wiring.Kg057Table;
import dev.pilcd.cli.wiring.TableOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "wiring", description = TableOptions.DESCRIPTION, footer = Kg057Command.PINS_HELP)
final class WiringCommand implements Runnable {
  @Mixin private PanelOptions panel;
  @Mixin private GreysOption greys;
  @Mixin private TableOptions options;

  @Override
  public void run() {
    var config = panel.config(options.values().with(greys.values()));
    options.show(Kg057Table.of(config), config.asMap(), config.wiring().pins());
  }
}
