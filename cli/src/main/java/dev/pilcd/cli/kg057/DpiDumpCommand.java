package dev.pilcd.cli.kg057;

import dev.pilcd.cli.common.OutputFile;
import dev.pilcd.kg057.DotOrder;
import dev.pilcd.kg057.DpiFormat;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "dpi-dump",
    description =
        "Saves the DPI frame buffer for an image: 88x1197 raw pixels with no padding,"
            + " or 88x3597 with --greys 4.")
final class DpiDumpCommand implements Runnable {
  private static final String CONTENT = "the frame buffer";
  @Spec private CommandSpec command;

  @Option(
      names = "--bits",
      required = true,
      paramLabel = "16|32",
      description = "Bits a pixel: 16 up to the Pi 4, and 32 on the Pi 5.")
  private int bits;

  @Option(names = "--out", required = true, paramLabel = "FILE", description = "Where to save it.")
  private Path out = Path.of("");

  @Mixin private ImageOptions image;
  @Mixin private DotOrderOption dotOrder;

  @Override
  public void run() {
    DotOrder order = dotOrder.order();
    OutputFile.requireApart(command, "--out", CONTENT);
    OutputFile.at(out, CONTENT)
        .save(DpiFormat.bytesOf(image.frame(), bits, order, image.greys().count()));
  }
}
