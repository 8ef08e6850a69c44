package dev.pilcd.kg057;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.util.function.Consumer;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class DrawingTest {
  private static final FrameOptions PLAIN = FrameOptions.DEFAULT;
  private static final FrameOptions CUT = PLAIN.withDither(Dither.NONE);
  private static final PanelFrame WHITE = PanelFrame.of((x, y) -> true);
  private static final PanelFrame NOISE = Pictures.noise(1);

  private static BufferedImage greys(int width, int height, IntBinaryOperator grey) {
    var image = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY);
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        image.getRaster().setSample(x, y, 0, grey.applyAsInt(x, y));
      }
    }
    return image;
  }

  private static double whiteShare(PanelFrame frame) {
    return frame.dots().whiteCount() / (320.0 * 240);
  }

  private static void assertAllGrey(BufferedImage image, int grey) {
    assertThat(PanelFrame.of(image, CUT.withThreshold(grey))).isEqualTo(WHITE);
    assertThat(PanelFrame.of(image, CUT.withThreshold(grey + 1))).isEqualTo(PanelFrame.BLACK);
  }

  static IntStream imageTypes() {
    return IntStream.rangeClosed(BufferedImage.TYPE_INT_RGB, BufferedImage.TYPE_BYTE_INDEXED);
  }

  @ParameterizedTest
  @MethodSource("imageTypes")
  void blackAndWhitePassesThroughUnchanged(int type) {
    var larger = new BufferedImage(330, 250, type);
    BufferedImage image = larger.getSubimage(3, 5, 320, 240);
    for (int y = 0; y < 240; y++) {
      for (int x = 0; x < 320; x++) {
        image.setRGB(x, y, NOISE.isWhite(x, y) ? 0xffffffff : 0xff000000);
      }
    }
    for (Dither dither : Dither.values()) {
      for (int threshold : new int[] {1, 128, 255}) {
        assertThat(PanelFrame.of(image, PLAIN.withDither(dither).withThreshold(threshold)))
            .isEqualTo(NOISE);
      }
    }
  }

  @Test
  void greySamplesAreNotTakenForLinearLight() {
    var deep = new BufferedImage(4, 3, BufferedImage.TYPE_USHORT_GRAY);
    var model =
        new ComponentColorModel(
            ColorSpace.getInstance(ColorSpace.CS_GRAY),
            false,
            false,
            Transparency.OPAQUE,
            DataBuffer.TYPE_FLOAT);
    var floats = new BufferedImage(model, model.createCompatibleWritableRaster(4, 3), false, null);
    for (int i = 0; i < 12; i++) {
      deep.getRaster().setSample(i % 4, i / 4, 0, 0x8000);
      floats.getRaster().setSample(i % 4, i / 4, 0, 0.5f);
    }

    assertAllGrey(greys(4, 3, (x, y) -> 128), 128);
    assertAllGrey(deep, 128);
    assertAllGrey(floats, 128);
  }

  @Test
  void transparencyIsOverBlack() {
    for (int type : new int[] {BufferedImage.TYPE_INT_ARGB, BufferedImage.TYPE_4BYTE_ABGR_PRE}) {
      var image = new BufferedImage(4, 3, type);
      IntStream.range(0, 12).forEach(i -> image.setRGB(i % 4, i / 4, 0x40ffffff));
      assertAllGrey(image, 0x40);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "ORDERED", "DIFFUSION"})
  void ditheringKeepsTheBrightness(Dither dither) {
    for (int grey : new int[] {20, 64, 128, 200, 235}) {
      PanelFrame frame = PanelFrame.of(greys(4, 3, (x, y) -> grey), PLAIN.withDither(dither));
      assertThat(whiteShare(frame)).isCloseTo(grey / 255.0, within(0.01));
    }
    FrameOptions brighter = PLAIN.withDither(dither).withThreshold(60);
    assertThat(whiteShare(PanelFrame.of(greys(4, 3, (x, y) -> 60), brighter)))
        .isCloseTo(0.5, within(0.01));
  }

  @Test
  void shrinkingAveragesTheArea() {
    assertAllGrey(greys(1280, 960, (x, y) -> x % 4 == 0 ? 255 : 0), 64);
    assertAllGrey(greys(480, 360, (x, y) -> x % 3 == 1 && y % 3 == 1 ? 252 : 0), 28);
    assertAllGrey(greys(444, 333, (x, y) -> 77), 77);
  }

  @Test
  void aShrunkHairlineStaysVisible() {
    PanelFrame frame = PanelFrame.of(greys(1280, 960, (x, y) -> y == 400 ? 255 : 0));

    assertThat(IntStream.range(0, 320).filter(x -> frame.isWhite(x, 100)).count()).isEqualTo(80);
    assertThat(frame.dots().whiteCount()).isEqualTo(80);
  }

  @Test
  void pixelArtIsEnlargedCrisplyAndCentred() {
    BufferedImage art = greys(8, 8, (x, y) -> (x + y) % 2 * 255);

    assertThat(PanelFrame.of(art, PLAIN.withDither(Dither.DIFFUSION)))
        .isEqualTo(PanelFrame.of((x, y) -> x >= 40 && x < 280 && ((x - 40) / 30 + y / 30) % 2 > 0));
    assertThat(PanelFrame.of(greys(5000, 1, (x, y) -> 255)))
        .isEqualTo(PanelFrame.of((x, y) -> y == 119));
  }

  @Test
  void antialiasedEdgesStayCrispByDefault() {
    Consumer<Graphics2D> disc =
        g -> {
          g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
          g.fillOval(20, 20, 250, 190);
        };

    assertThat(PanelFrame.draw(disc))
        .isEqualTo(PanelFrame.draw(disc, CUT))
        .isNotEqualTo(PanelFrame.draw(disc, PLAIN.withDither(Dither.DIFFUSION)));
  }

  @Test
  void drawingIsWhiteOnBlackAndTextHasNoGreys() {
    Consumer<Graphics2D> text =
        g -> {
          g.setFont(new Font(Font.SERIF, Font.ITALIC, 30));
          g.drawString("Crisp", 10, 100);
        };

    assertThat(PanelFrame.draw(text, CUT.withThreshold(1)))
        .isEqualTo(PanelFrame.draw(text, CUT.withThreshold(255)))
        .isNotEqualTo(PanelFrame.BLACK);
    assertThat(whiteShare(PanelFrame.draw(g -> fill(g, Color.RED)))).isCloseTo(0.3, within(0.01));
  }

  private static void fill(Graphics2D g, Color color) {
    g.setColor(color);
    g.fillRect(0, 0, 320, 240);
  }

  @Test
  void turnsAreClockwiseAndFollowTheMirror() {
    assertCorner(PLAIN, (x, y) -> x < 30 && y < 10);
    assertCorner(PLAIN.withInvert(true), (x, y) -> x >= 30 || y >= 10);
    assertCorner(PLAIN.withMirror(true), (x, y) -> x >= 290 && y < 10);
    assertCorner(turned(90), (x, y) -> x >= 310 && y < 30);
    assertCorner(turned(180), (x, y) -> x >= 290 && y >= 230);
    assertCorner(turned(-90), (x, y) -> x < 10 && y >= 210);
    assertCorner(turned(90).withMirror(true), (x, y) -> x >= 310 && y >= 210);
    assertThat(PanelFrame.draw(g -> g.fillRect(0, 0, 240, 320), turned(270))).isEqualTo(WHITE);
  }

  private static FrameOptions turned(int degrees) {
    return PLAIN.withRotation(Rotation.ofDegrees(degrees));
  }

  private static void assertCorner(FrameOptions options, PanelFrame.Pattern expected) {
    assertThat(PanelFrame.draw(g -> g.fillRect(0, 0, 30, 10), options))
        .isEqualTo(PanelFrame.of(expected));
  }

  @Test
  void wrongOptionsAreRefused() {
    assertThatIllegalArgumentException().isThrownBy(() -> turned(45)).withMessageContaining("45");
    assertThatIllegalArgumentException().isThrownBy(() -> PLAIN.withThreshold(0));
    assertThatIllegalArgumentException().isThrownBy(() -> PLAIN.withThreshold(256));
  }
}
