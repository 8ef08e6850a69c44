package dev.pilcd.cli.fcd1621;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "print",
    description = "Shows text, and leaves it on the glass.",
    footer = Fcd1621Command.PINS_HELP)
final class PrintCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "TEXT",
      description = "Digits, points, colons and what letters segments allow.")
  private String text = "";

  @Mixin private ContentOptions content;

  @Override
  public Integer call() throws InterruptedException {
    return content.show(lcd -> lcd.show(text));
  }
}
