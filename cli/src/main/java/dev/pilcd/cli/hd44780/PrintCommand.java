package dev.pilcd.cli.hd44780;

import static dev.pilcd.internal.text.SafeText.quote;

import dev.pilcd.cli.common.DisplayOptions;
import dev.pilcd.cli.common.TextInput;
import dev.pilcd.hd44780.Hd44780Config;
import dev.pilcd.hd44780.Layout;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "print",
    description = "Shows text, and leaves it on the glass.",
    footer = Hd44780Command.PINS_HELP)
final class PrintCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "TEXT",
      arity = "1..*",
      description =
          "Each TEXT starts a row. "
              + "A lone - follows standard input, which scrolls; a form feed starts a new screen.")
  private List<String> texts = new ArrayList<>();

  @Option(names = "--align", paramLabel = "left|center|right", description = "Default: left.")
  private Layout.Alignment alignment = Layout.DEFAULT.alignment();

  @Option(
      names = "--wrap",
      paramLabel = "letter|word|none",
      description = "Where a long line goes on in the next row. Default: letter.")
  private Layout.Wrap wrap = Layout.DEFAULT.wrap();

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "That of standard input, such as windows-1252. Default: UTF-8 or UTF-16.")
  private @Nullable String encoding;

  @Mixin private ScreenOptions screenOptions;
  @Mixin private ModuleOptions moduleOptions;

  @Mixin private DisplayOptions options;

  @Override
  public Integer call() throws InterruptedException {
    Hd44780Config config =
        moduleOptions.config(
            screenOptions.addTo(options.values()).withDefault("clear-at-open", "no"));
    var layout = new Layout(wrap, alignment);
    var input = new TextInput(encoding);
    boolean follows = texts.equals(List.of("-"));
    if (encoding != null && !follows) {
      throw new IllegalArgumentException(
          "--encoding is for standard input. Drop it, or give - in place of the text.");
    }
    int rows = config.module().geometry().rows();
    if (texts.size() > rows) {
      LoggerFactory.getLogger(PrintCommand.class)
          .warn("{} has no row left. Put text with spaces in quotes.", quote(texts.get(rows)));
    }
    return options.run(
        Hd44780Command.connection(config),
        session -> {
          try (var lcd = config.open(session.bus())) {
            if (follows) {
              session.showGlassOnSignal();
              input.follow(System.in, new StreamPrinter(lcd.console(layout), session::showGlass));
              // An update of nothing, which fails the run if the display is still lost.
              lcd.batch(() -> {});
            } else {
              lcd.show(layout, texts.toArray(String[]::new));
            }
          }
          session.showGlass();
        });
  }
}
