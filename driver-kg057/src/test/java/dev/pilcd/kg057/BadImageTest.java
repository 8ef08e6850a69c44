package dev.pilcd.kg057;

import static dev.pilcd.kg057.ImageBytes.bytes;
import static dev.pilcd.kg057.ImageBytes.gif;
import static dev.pilcd.kg057.ImageBytes.gifFrame;
import static dev.pilcd.kg057.ImageBytes.indexOf;
import static dev.pilcd.kg057.ImageBytes.join;
import static dev.pilcd.kg057.ImageBytes.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that must be refused, with the cause. */
class BadImageTest {
  private static final BufferedImage SMALL = Pictures.noise(4).toImage().getSubimage(0, 0, 64, 8);

  private static byte[] sample(String kind) {
    return switch (kind) {
      case "progressive" -> ImageBytes.progressive(SMALL, "jpeg");
      case "exif" -> ImageBytes.withExif(sample("jpeg"), 6, ByteOrder.BIG_ENDIAN);
      case "bmp32" -> ImageBytes.bmp(124, 16, -2, (x, y) -> x * 0x10101010);
      case "animated" ->
          gif(
              40,
              2,
              ImageBytes.gifLoop(0),
              gifFrame(0, 0, "#.#", 5, 2),
              gifFrame(1, 1, "# ", 5, 3));
      default -> ImageBytes.of(SMALL, kind);
    };
  }

  private static Animation read(byte[] file) {
    return Animation.read(new ByteArrayInputStream(file), FrameOptions.DEFAULT);
  }

  private static void assertRefused(byte[] file, String... phrases) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read(file))
        .withMessageContainingAll(phrases);
  }

  private static byte[] repeat(byte[] piece, int times) {
    return join(Collections.nCopies(times, piece).toArray(byte[][]::new));
  }

  @Test
  void otherKindsAreNamed() {
    assertRefused(new byte[0], "empty");
    assertRefused(text("BMW service notes, 2019"), "not a PNG, JPEG, BMP, GIF, PBM or XBM");
    assertRefused(text("RIFF\0\0\0\0WEBPVP8 "), "WebP", "not supported");
    assertRefused(text("\0\0\0\u0018ftypheic"), "HEIC");
    assertRefused(text("\0\0\0\u0018ftypavif"), "AVIF");
    assertRefused(text("II*\0"), "TIFF");
    byte[] jpeg = sample("jpeg");
    jpeg[indexOf(jpeg, 0xff, 0xc0) + 1] = (byte) 0xc9;
    assertRefused(jpeg, "arithmetic");
  }

  @Test
  void pathsThatAreNoFileAreNamed(@TempDir Path directory) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PanelFrame.read(directory))
        .withMessageContaining("is a directory");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PanelFrame.read(directory.resolve("\u001b.png")))
        .withMessageContainingAll("<U+001B>.png", "no such file");
  }

  @ParameterizedTest
  @ValueSource(strings = {"png", "jpeg", "progressive", "gif", "bmp", "bmp32"})
  void aFileThatIsCutAnywhereIsRefused(String kind) {
    byte[] file = sample(kind);
    for (int length = 20; length < file.length - 1; length++) {
      assertRefused(Arrays.copyOf(file, length), "it is cut short");
    }
  }

  @Test
  void lostPixelsAreNoticed() {
    byte[] jpeg = sample("jpeg");
    assertRefused(join(Arrays.copyOf(jpeg, jpeg.length - 100), bytes(0xff, 0xd9)), "missing");
    byte[] png = sample("png");
    png[png.length - 30] ^= 1;
    assertRefused(png, "checksum");
  }

  @Test
  void aHugeImageIsRefusedByItsHeader() {
    assertRefused(
        ByteBuffer.wrap(sample("png")).putInt(16, 30_000).putInt(20, 30_000).array(),
        "30000x30000",
        "120 million");
    assertRefused(
        ByteBuffer.wrap(sample("bmp")).order(ByteOrder.LITTLE_ENDIAN).putInt(18, 1 << 30).array(),
        "32768 a side");
    assertRefused(resized(sample("jpeg"), 0xc0, 20_000), "20000x20000");
    assertRefused(resized(sample("progressive"), 0xc2, 9_000), "progressive", "65 million");
    assertRefused(gif(5_000, 5_000, gifFrame(0, 0, "#", 5, 0)), "GIF", "16 million");
  }

  private static byte[] resized(byte[] jpeg, int frameMarker, int side) {
    int at = indexOf(jpeg, 0xff, frameMarker) + 5;
    return ByteBuffer.wrap(jpeg).putChar(at, (char) side).putChar(at + 2, (char) side).array();
  }

  @Test
  void tooMuchWorkIsRefused() {
    byte[] dot = gifFrame(0, 0, "#", 5, 0);
    assertRefused(gif(1, 1, repeat(dot, 2_001)), "more than 2000 frames");
    assertRefused(gif(2_000, 1_500, repeat(dot, 101)), "more than 100 frames", "2000x1500");
    byte[] jpeg = sample("progressive");
    byte[] scan = bytes(0xff, 0xda, 0, 8, 1, 1, 0, 1, 63, 0);
    assertRefused(ImageBytes.insert(jpeg, jpeg.length - 2, repeat(scan, 100)), "scans", "is 100");
  }

  @Test
  void anEndlessStreamIsRefusedAtTheLimit() {
    var endless =
        new InputStream() {
          @Override
          public int read() {
            return 0;
          }

          @Override
          public int read(byte[] into, int offset, int length) {
            return length;
          }
        };
    var in = new SequenceInputStream(new ByteArrayInputStream(sample("png")), endless);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> PanelFrame.read(in, FrameOptions.DEFAULT))
        .withMessageContaining("64 MiB");
  }

  @ParameterizedTest
  @ValueSource(strings = {"png", "exif", "progressive", "gif", "animated", "bmp", "bmp32"})
  void mutatedFilesGiveAPictureOrAClearError(String kind) {
    var random = new Random(kind.hashCode());
    byte[] original = sample(kind);
    int refused = 0;
    for (int round = 0; round < 300; round++) {
      byte[] file = original.clone();
      for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
        file[random.nextInt(file.length)] = (byte) random.nextInt();
      }
      try {
        assertThat(read(file).steps()).isNotEmpty();
      } catch (IllegalArgumentException refusal) {
        assertThat(refusal.getMessage())
            .matches("Cannot show the image: it (is|has) [ -~]+\\.")
            .doesNotContain("Exception", "null");
        refused++;
      }
    }
    assertThat(refused).isPositive();
  }
}
