package dev.pilcd.kg057;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.Graphics2D;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GreyFrameTest {
  private static final FrameOptions GREYS = FrameOptions.DEFAULT.withGreys(4);

  @ParameterizedTest
  @EnumSource(Dither.class)
  void theFourLevelsPassThrough(Dither dither) {
    PanelFrame noise = Pictures.greyNoise(1);
    FrameOptions options = GREYS.withDither(dither);
    assertThat(PanelFrame.of(noise.toImage(), options)).isEqualTo(noise);
    assertThat(
            PanelFrame.of(
                noise.toImage(), options.withBackground(Background.WHITE).withInvert(true)))
        .isEqualTo(PanelFrame.ofLevels((x, y) -> 3 - noise.level(x, y)));
    assertThat(PanelFrame.of(Pictures.HEAVY.toImage(), options))
        .isEqualTo(Pictures.HEAVY)
        .hasSameHashCodeAs(Pictures.HEAVY);
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "ORDERED", "DIFFUSION"})
  void aShadeIsAMixOfTheTwoNearestLevels(Dither dither) {
    for (int grey : new int[] {30, 100, 128, 230}) {
      PanelFrame frame =
          PanelFrame.draw(
              g -> {
                g.setColor(new Color(grey, grey, grey));
                g.fillRect(0, 0, 320, 240);
              },
              GREYS.withDither(dither));
      var seen = levelsOf(frame).summaryStatistics();
      assertThat(seen.getMin()).isEqualTo(grey / 85).isEqualTo(seen.getMax() - 1);
      assertThat(seen.getAverage() * 85).isCloseTo(grey, within(1.0));
    }
  }

  @Test
  void drawingIsAntialiasedOnlyWithGreys() {
    Consumer<Graphics2D> disc = g -> g.fillOval(20, 20, 200, 200);
    Consumer<Graphics2D> text = g -> g.drawString("Greenhouse 21.5", 20, 40);
    assertThat(levelsOf(PanelFrame.draw(disc, GREYS)).distinct()).containsOnly(0, 1, 2, 3);
    assertThat(levelsOf(PanelFrame.draw(text, GREYS)).distinct()).containsOnly(0, 1, 2, 3);
    assertThat(levelsOf(PanelFrame.draw(disc.andThen(text))).distinct()).containsOnly(0, 3);
  }

  @Test
  void framesThatDifferInOneLevelAreNotEqual() {
    assertThat(IntStream.range(0, 4).mapToObj(level -> PanelFrame.ofLevels((x, y) -> level)))
        .doesNotHaveDuplicates();
    assertThat(PanelFrame.ofLevels((x, y) -> 2).isWhite(0, 0)).isFalse();
  }

  @Test
  void otherNumbersAreRefused() {
    assertThatIllegalArgumentException().isThrownBy(() -> GREYS.withGreys(3));
    assertThatIllegalArgumentException().isThrownBy(() -> Kg057Settings.DEFAULT.withGreys(16));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PanelFrame.ofLevels((x, y) -> x))
        .withMessageContaining("(4, 0)");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DpiFormat.bytesOf(Pictures.greyNoise(1), 16, DotOrder.D3_LEFT));
  }

  private static IntStream levelsOf(PanelFrame frame) {
    return IntStream.range(0, 320 * 240).map(dot -> frame.level(dot % 320, dot / 320));
  }
}
