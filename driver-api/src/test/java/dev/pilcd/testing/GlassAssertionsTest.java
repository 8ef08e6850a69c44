package dev.pilcd.testing;

import static dev.pilcd.testing.GlassAssertions.assertPicture;
import static dev.pilcd.testing.GlassAssertions.assertText;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GlassAssertionsTest {
  @TempDir private Path directory;

  private static BufferedImage withDot(int rgb) {
    var image = new BufferedImage(80, 60, BufferedImage.TYPE_INT_RGB);
    image.setRGB(70, 9, rgb);
    return image;
  }

  @Test
  void trailingSpacesAndLineEndsDoNotCountButLeadingOnesDo() {
    assertThatCode(() -> assertText("u\u0308\r\n b\r\n", "ü  \n b \n   "))
        .doesNotThrowAnyException();
    assertThatCode(() -> assertText("5 \u00B5s", "5 \u03BCs")).doesNotThrowAnyException();
    assertThatThrownBy(() -> assertText("b", " b")).isInstanceOf(AssertionError.class);
    assertThatThrownBy(() -> assertText("a", "a\nb")).hasMessageContaining("row 1, column 0");
  }

  @Test
  void aWrongTextIsShownBesideTheRightOne() {
    assertThatThrownBy(() -> assertText("Room 18.5°C\nHeating", "Room 18.5°C     \nHeat\u001b"))
        .hasMessage(
            """
            The glass differs, first at row 1, column 4 (from 0):
             expected        actual
            |Room 18.5°C |  |Room 18.5°C |
            |Heating     |  |Heat<U+001B>| <""");
  }

  @Test
  void aMissingPictureFailsAndCanBeAccepted() throws IOException {
    Path expected = directory.resolve("screens/home.png");
    assertThatThrownBy(() -> assertPicture(expected, withDot(0xFFFFFF)))
        .hasMessageContainingAll("There is no", "home.actual.png");

    Files.move(directory.resolve("screens/home.actual.png"), expected);
    assertThatCode(() -> assertPicture(expected, withDot(0xF0F0F0))).doesNotThrowAnyException();
  }

  @Test
  void oneWrongDotIsFoundSketchedAndMarked() throws IOException {
    Path expected = directory.resolve("home.png");
    ImageIO.write(withDot(0xFFFFFF), "png", expected.toFile());

    assertThatThrownBy(() -> assertPicture(expected, withDot(0)))
        .hasMessageContaining("1x1 pixels from (70, 9)")
        .hasMessageContaining(
            "|" + " ".repeat(18) + ":" + " ".repeat(17) + "|  |" + " ".repeat(36));
    BufferedImage difference = ImageIO.read(directory.resolve("home.diff.png").toFile());
    assertThat(difference.getRGB(70, 9)).isEqualTo(0xFFFFFFFF);
    assertThat(difference.getRGB(96 + 70, 9)).isEqualTo(0xFF000000);
    assertThat(difference.getRGB(192 + 70, 9)).isEqualTo(0xFFFF0000);
  }

  @Test
  void namesAFileOfAnotherSizeOrKind() throws IOException {
    Path expected = directory.resolve("home.png");
    ImageIO.write(withDot(0).getSubimage(0, 0, 8, 6), "png", expected.toFile());
    assertThatThrownBy(() -> assertPicture(expected, withDot(0)))
        .hasMessageContaining("8x6 pixels, and the picture 80x60");

    Files.writeString(expected, "not a picture");
    assertThatThrownBy(() -> assertPicture(expected, withDot(0))).hasMessageContaining("as a PNG");
  }
}
