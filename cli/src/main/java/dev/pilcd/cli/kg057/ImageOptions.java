package dev.pilcd.cli.kg057;

import dev.pilcd.kg057.Animation;
import dev.pilcd.kg057.Background;
import dev.pilcd.kg057.Dither;
import dev.pilcd.kg057.FrameOptions;
import dev.pilcd.kg057.PanelFrame;
import dev.pilcd.kg057.Rotation;
import dev.pilcd.kg057.TestCard;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The image to show, and how it becomes a frame. */
final class ImageOptions {
  private static final String TEST_CARD = "test-card";
  private static final String STANDARD_INPUT = "-";

  @Parameters(
      paramLabel = "IMAGE",
      description =
          "A PNG, JPEG, BMP, GIF, PBM or XBM file, scaled to fit; - for standard input; or test-card,"
              + " which reveals wiring faults.")
  private Path image = Path.of("");

  @Option(
      names = "--dither",
      paramLabel = "auto|none|ordered|diffusion",
      description =
          "How greys become dots. Default: auto, which dithers shades and keeps edges crisp;"
              + " with --threshold, none.")
  private @Nullable Dither dither;

  @Option(
      names = "--threshold",
      paramLabel = "1..255",
      description = "The darkest grey that is white, or half white if dithered. Default: 128.")
  private @Nullable Integer threshold;

  @Option(
      names = "--background",
      paramLabel = "black|white",
      description = "What is around the image, and behind its transparent parts. Default: black.")
  private Background background = FrameOptions.DEFAULT.background();

  @Option(names = "--invert", description = "Swap black and white.")
  private boolean invert;

  @Option(
      names = "--rotate",
      paramLabel = "0|90|180|270",
      description = "Turn the image clockwise.")
  private int degrees;

  @Option(names = "--mirror", description = "Swap the image's left and right, before turning it.")
  private boolean mirror;

  @Mixin private GreysOption greys;

  GreysOption greys() {
    return greys;
  }

  /** Returns the image, or the first frame of an animation. */
  PanelFrame frame() {
    if (isNamed(TEST_CARD)) {
      return PanelFrame.of(TestCard.FRAME.toImage(), options());
    }
    return isNamed(STANDARD_INPUT)
        ? PanelFrame.read(System.in, options())
        : PanelFrame.read(image, options());
  }

  /** Returns every frame of the image. */
  Animation animation() {
    if (isNamed(TEST_CARD)) {
      return Animation.of(frame());
    }
    return isNamed(STANDARD_INPUT)
        ? Animation.read(System.in, options())
        : Animation.read(image, options());
  }

  private boolean isNamed(String name) {
    return image.toString().equalsIgnoreCase(name);
  }

  private FrameOptions options() {
    FrameOptions options =
        FrameOptions.DEFAULT
            .withBackground(background)
            .withInvert(invert)
            .withRotation(Rotation.ofDegrees(degrees))
            .withMirror(mirror)
            .withGreys(greys.count());
    if (threshold != null) {
      options = options.withThreshold(threshold).withDither(Dither.NONE);
    }
    return dither == null ? options : options.withDither(dither);
  }
}
