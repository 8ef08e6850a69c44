package dev.pilcd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pilcd.kg057.Background;
import dev.pilcd.kg057.FrameOptions;
import dev.pilcd.kg057.PanelFrame;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BackgroundOptionTest {
  private static final FrameOptions ON_WHITE =
      FrameOptions.DEFAULT.withBackground(Background.WHITE);

  @TempDir private Path directory;

  /** A square in the middle of a square ground, which leaves margins on the panel. */
  private static BufferedImage icon(int ink, int ground) {
    var image = new BufferedImage(3, 3, BufferedImage.TYPE_INT_ARGB);
    for (int pixel = 0; pixel < 9; pixel++) {
      image.setRGB(pixel % 3, pixel / 3, pixel == 4 ? ink : ground);
    }
    return image;
  }

  private static boolean isInk(int x, int y) {
    return x >= 120 && x < 200 && y >= 80 && y < 160;
  }

  @ParameterizedTest
  @ValueSource(strings = {"png", "gif"})
  void aBlackIconOnATransparentGroundNeedsWhite(String format) throws IOException {
    // ImageIO would merge the two blacks if it had to make the palette.
    var palette = new IndexColorModel(1, 2, new byte[2], new byte[2], new byte[2], 0);
    var icon = new BufferedImage(3, 3, BufferedImage.TYPE_BYTE_BINARY, palette);
    icon.getRaster().setSample(1, 1, 0, 1);
    Path file = Images.save(icon, directory, format);
    Run blank = Run.of("kg057", "show", file).succeeded();
    Run visible = Run.of("kg057", "show", file, "--background=WHITE").succeeded();

    assertThat(blank.err()).contains("--background white");
    assertThat(visible.err()).doesNotContain("--background");
    assertThat(visible.out()).isNotEqualTo(blank.out());
    assertThat(PanelFrame.read(file, ON_WHITE))
        .isEqualTo(PanelFrame.of(icon, ON_WHITE))
        .isEqualTo(PanelFrame.of((x, y) -> !isInk(x, y)));
    assertThat(PanelFrame.read(file, ON_WHITE.withInvert(true)))
        .isEqualTo(PanelFrame.of(BackgroundOptionTest::isInk));
  }

  @ParameterizedTest
  @CsvSource({
    "png, FF333333, 00FFFFFF, --mirror, true",
    "png, FF000000, 00000000, --invert, true",
    "png, FF606060, 00000000, --dither=none, true",
    "png, FFFFFFFF, 00000000, --background=white, true",
    "png, FFFFFFFF, 00000000, --mirror, false",
    "png, FF000000, FF000000, --mirror, false",
    "gif, FF000000, FF000000, --mirror, false"
  })
  void onlyATransparentImageThatVanishesIsWarnedOf(
      String format, String ink, String ground, String option, boolean warns) throws IOException {
    BufferedImage icon =
        icon(Integer.parseUnsignedInt(ink, 16), Integer.parseUnsignedInt(ground, 16));
    Run run =
        Run.of(
                "kg057",
                "dpi-dump",
                Images.save(icon, directory, format),
                option,
                "--bits=16",
                "--out",
                directory.resolve("dump"))
            .succeeded();
    assertThat(run.err().contains("--background")).isEqualTo(warns);
  }

  @Test
  void halfTransparentBlackOverWhiteIsGrey() {
    BufferedImage shadow = icon(0x7F000000, 0xFFFFFFFF);
    assertThat(PanelFrame.of(shadow, ON_WHITE))
        .isEqualTo(PanelFrame.of(icon(0xFF808080, 0xFFFFFFFF), ON_WHITE));
  }
}
