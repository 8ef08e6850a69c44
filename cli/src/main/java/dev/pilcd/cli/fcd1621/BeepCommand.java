package dev.pilcd.cli.fcd1621;

import static dev.pilcd.internal.SafeText.quote;

import dev.pilcd.cli.common.DisplayOptions;
import dev.pilcd.fcd1621.Fcd1621Settings;
import dev.pilcd.fcd1621.Fcd1621Wiring;
import dev.pilcd.fcd1621.Glass;
import dev.pilcd.fcd1621.Pitch;
import dev.pilcd.fcd1621.SegmentLcd;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "beep",
    description = "Sounds the buzzer. Starting the chip blanks the glass.",
    footer = Fcd1621Command.PINS_HELP)
final class BeepCommand implements Callable<Integer> {
  private static final int LONGEST_MILLIS = 3_600_000;

  @Option(names = "--pitch", paramLabel = "2k|4k", description = "In hertz. Default: 2k.")
  private String pitch = "2k";

  @Option(names = "--millis", paramLabel = "N", description = "How long. Default: 200.")
  private int millis = 200;

  @Mixin private GlassOptions glassOptions;
  @Mixin private SupplyOption supply;
  @Mixin private DisplayOptions options;

  @Override
  public Integer call() throws InterruptedException {
    Glass glass = glassOptions.glass();
    Fcd1621Settings settings = supply.settings();
    Fcd1621Wiring wiring = Fcd1621Wiring.from(options.pinsOr(Fcd1621Wiring.DEFAULT.pins()));
    Pitch tone = tone();
    if (millis < 1 || millis > LONGEST_MILLIS) {
      throw new IllegalArgumentException(
          "--millis is %s. Give 1 to %s.".formatted(millis, LONGEST_MILLIS));
    }
    return options.run(
        Fcd1621Command.simulator(glass, wiring, settings.supply()),
        session -> {
          try (var lcd = SegmentLcd.open(session.bus(), glass, wiring, settings)) {
            lcd.controller().beep(tone, Duration.ofMillis(millis));
          }
          session.showGlass();
          session.say("Beeped at %s kHz for %s ms.".formatted(tone == Pitch.KHZ_2 ? 2 : 4, millis));
        });
  }

  private Pitch tone() {
    return switch (pitch.strip().toLowerCase(Locale.ROOT)) {
      case "2k" -> Pitch.KHZ_2;
      case "4k" -> Pitch.KHZ_4;
      default -> throw new IllegalArgumentException(quote(pitch) + " is no pitch. Give 2k or 4k.");
    };
  }
}
