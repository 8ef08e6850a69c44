package dev.pilcd.cli.fcd1621;

import static dev.pilcd.internal.text.SafeText.quote;

import dev.pilcd.cli.common.DisplayOptions;
import dev.pilcd.fcd1621.Fcd1621Config;
import dev.pilcd.fcd1621.Pitch;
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
  private static final int LONGEST_ONE_SHOT_MILLIS = 10_000;

  @Option(names = "--pitch", paramLabel = "2k|4k", description = "In hertz. Default: 2k.")
  private String pitch = "2k";

  @Option(names = "--millis", paramLabel = "N", description = "How long. Default: 200.")
  private int millis = 200;

  @Mixin private ChipOptions chipOptions;
  @Mixin private DisplayOptions options;

  @Override
  public Integer call() throws InterruptedException {
    Fcd1621Config config = chipOptions.config(options.values());
    Pitch tone = tone();
    if (millis < 1 || millis > LONGEST_MILLIS) {
      throw new IllegalArgumentException(
          "--millis is %s. Give 1 to %s.".formatted(millis, LONGEST_MILLIS));
    }
    return options.run(
        Fcd1621Command.connection(config),
        session -> {
          if (millis > LONGEST_ONE_SHOT_MILLIS) {
            session.markLongRunning();
          }
          try (var lcd = config.open(session.bus())) {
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
