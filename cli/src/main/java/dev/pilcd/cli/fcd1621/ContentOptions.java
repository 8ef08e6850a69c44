package dev.pilcd.cli.fcd1621;

import static dev.pilcd.internal.text.SafeText.quote;

import dev.pilcd.bus.DisplayBus;
import dev.pilcd.bus.mock.MockBus;
import dev.pilcd.cli.common.DisplayOptions;
import dev.pilcd.fcd1621.Fcd1621Config;
import dev.pilcd.fcd1621.SegmentLcd;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What the commands that leave something on the glass share: icons, level bars and the run. */
final class ContentOptions {
  private static final Pattern LEVEL = Pattern.compile("([^=]*)=\\s*(-?\\d{1,9})\\s*");

  @Option(
      names = "--icon",
      paramLabel = "NAME",
      split = ",",
      description = "Lights an icon. Can be repeated.")
  private List<String> icons = new ArrayList<>();

  @Option(
      names = "--level",
      paramLabel = "BAR=N",
      split = ",",
      description = "Lights N steps of a level bar, as in battery=2. Can be repeated.")
  private List<String> levels = new ArrayList<>();

  @Mixin private ChipOptions chipOptions;
  @Mixin private DisplayOptions options;

  /** Shows something together with the icons and levels, and returns the exit status. */
  int show(Consumer<SegmentLcd> content) throws InterruptedException {
    Fcd1621Config config = chipOptions.config(options.values());
    // Opening blanks the glass, so a rehearsal finds wrong input before any real pin moves.
    try (var rehearsal = new MockBus()) {
      showOn(rehearsal, config, content);
    }
    return options.run(
        Fcd1621Command.connection(config),
        session -> {
          showOn(session.bus(), config, content);
          session.showGlass();
        });
  }

  private void showOn(DisplayBus bus, Fcd1621Config config, Consumer<SegmentLcd> content) {
    try (var lcd = config.open(bus)) {
      content.accept(lcd);
      levels.forEach(level -> setLevel(lcd, level));
      icons.forEach(icon -> lcd.setIcon(icon, true));
    }
  }

  private static void setLevel(SegmentLcd lcd, String level) {
    Matcher parts = LEVEL.matcher(level);
    if (!parts.matches()) {
      throw new IllegalArgumentException(quote(level) + " is no level. Write it like battery=2.");
    }
    lcd.setLevel(parts.group(1), Integer.parseInt(parts.group(2)));
  }
}
