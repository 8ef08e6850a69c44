package dev.pilcd.cli.fcd1621;

import dev.pilcd.cli.common.DisplayOptions;
import dev.pilcd.fcd1621.Fcd1621Wiring;
import dev.pilcd.fcd1621.Glass;
import dev.pilcd.fcd1621.SegmentLcd;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "print",
    description = "Shows text, and leaves it on the glass.",
    footer = Fcd1621Command.PINS_HELP)
final class PrintCommand implements Callable<Integer> {
  @Parameters(paramLabel = "TEXT", description = "Digits, points and what letters segments allow.")
  private String text = "";

  @Mixin private GlassOptions glassOptions;
  @Mixin private DisplayOptions options;

  @Override
  public Integer call() throws InterruptedException {
    Glass glass = glassOptions.glass();
    Fcd1621Wiring wiring = Fcd1621Wiring.from(options.pinsOr(Fcd1621Wiring.DEFAULT.pins()));
    SegmentLcd.requireShowable(glass, text);
    return options.run(
        Fcd1621Command.simulator(glass, wiring),
        session -> {
          try (var lcd = SegmentLcd.open(session.bus(), glass, wiring)) {
            lcd.show(text);
          }
          session.showGlass();
        });
  }
}
