package dev.pilcd.kg057;

import static dev.pilcd.kg057.ImageBytes.bytes;
import static dev.pilcd.kg057.ImageBytes.join;
import static dev.pilcd.kg057.ImageBytes.text;
import static java.awt.image.BufferedImage.TYPE_BYTE_BINARY;
import static java.awt.image.BufferedImage.TYPE_BYTE_GRAY;
import static java.awt.image.BufferedImage.TYPE_BYTE_INDEXED;
import static java.awt.image.BufferedImage.TYPE_INT_ARGB;
import static java.awt.image.BufferedImage.TYPE_INT_RGB;
import static java.awt.image.BufferedImage.TYPE_USHORT_GRAY;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that must be read rightly. */
class ImageFileTest {
  private static final FrameOptions CUT = FrameOptions.DEFAULT.withDither(Dither.NONE);
  private static final PanelFrame NOISE = Pictures.noise(3);
  private static final PanelFrame CORNER = PanelFrame.of((x, y) -> x < 80 && y < 40);

  private static PanelFrame read(byte[] file) {
    return read(file, FrameOptions.DEFAULT);
  }

  private static PanelFrame read(byte[] file, FrameOptions options) {
    return PanelFrame.read(new ByteArrayInputStream(file), options);
  }

  private static BufferedImage image(int type, int width, int height, PanelFrame.Pattern pattern) {
    var image = new BufferedImage(width, height, type);
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        image.setRGB(x, y, pattern.isWhite(x, y) ? 0xffffffff : 0xff000000);
      }
    }
    return image;
  }

  private static WritableRaster fill(WritableRaster raster, int... samples) {
    for (int i = 0; i < raster.getWidth() * raster.getHeight(); i++) {
      raster.setPixel(i % raster.getWidth(), i / raster.getWidth(), samples);
    }
    return raster;
  }

  private static BufferedImage flat(int type, int... samples) {
    var image = new BufferedImage(32, 24, type);
    fill(image.getRaster(), samples);
    return image;
  }

  @ParameterizedTest
  @ValueSource(strings = {"png", "bmp", "gif"})
  void blackAndWhitePassesThrough(String format) {
    for (int type : new int[] {TYPE_BYTE_BINARY, TYPE_BYTE_INDEXED, TYPE_BYTE_GRAY, TYPE_INT_RGB}) {
      BufferedImage image = image(type, 320, 240, NOISE::isWhite);
      assertThat(read(ImageBytes.of(image, format))).isEqualTo(NOISE);
      assertThat(read(ImageBytes.progressive(image, format))).isEqualTo(NOISE);
    }
  }

  @Test
  void oneGreyGivesTheSameDotsInEveryKindOfFile() {
    var palette = new IndexColorModel(8, 2, bytes(0, 0, 0, 128, 128, 128), 0, false);
    var indexed = new BufferedImage(32, 24, TYPE_BYTE_INDEXED, palette);
    fill(indexed.getRaster(), 1);
    BufferedImage rgb = flat(TYPE_INT_RGB, 128, 128, 128);
    List<byte[]> files =
        List.of(
            ImageBytes.of(rgb, "png"),
            ImageBytes.of(rgb, "jpeg"),
            ImageBytes.of(rgb, "bmp"),
            ImageBytes.of(indexed, "png"),
            ImageBytes.of(indexed, "gif"),
            ImageBytes.of(flat(TYPE_BYTE_GRAY, 128), "png"),
            ImageBytes.of(flat(TYPE_BYTE_GRAY, 128), "jpeg"),
            ImageBytes.of(flat(TYPE_BYTE_GRAY, 128), "bmp"),
            ImageBytes.of(flat(TYPE_USHORT_GRAY, 128 * 257), "png"),
            ImageBytes.of(flat(TYPE_INT_ARGB, 255, 255, 255, 128), "png"));

    assertThat(files.stream().map(ImageFileTest::read)).containsOnly(PanelFrame.of(rgb));
  }

  @Test
  void anInterlacedGifOfAnyHeightKeepsItsRows() {
    BufferedImage noise = Pictures.noise(3).toImage();
    for (int height = 1; height <= 17; height++) {
      var stored = new BufferedImage(16, height, TYPE_BYTE_BINARY);
      int row = 0;
      for (int[] pass : new int[][] {{0, 8}, {4, 8}, {2, 4}, {1, 2}}) {
        for (int y = pass[0]; y < height; y += pass[1]) {
          stored.setRGB(0, row++, 16, 1, noise.getRGB(0, y, 16, 1, null, 0, 16), 0, 16);
        }
      }
      byte[] gif = ImageBytes.of(stored, "gif");
      gif[ImageBytes.indexOf(gif, 0x2c, 0, 0, 0, 0) + 9] |= 0x40;
      assertThat(read(gif)).isEqualTo(PanelFrame.of(noise.getSubimage(0, 0, 16, height)));
    }
  }

  @Test
  void aTransparentColourIsBlack() {
    assertTransparent(flat(TYPE_BYTE_BINARY, 1), bytes(0, 1), bytes(0, 0));
    assertTransparent(flat(TYPE_BYTE_GRAY, 200), bytes(0, 200), bytes(0, 201));
    assertTransparent(flat(TYPE_USHORT_GRAY, 0xc801), bytes(200, 1), bytes(200, 2));
    assertTransparent(
        flat(TYPE_INT_RGB, 250, 240, 9), bytes(0, 250, 0, 240, 0, 9), bytes(0, 9, 0, 240, 0, 250));
    var palette = new IndexColorModel(8, 2, bytes(9, 9, 9, 255, 255, 255), 0, false, 1);
    var indexed = new BufferedImage(32, 24, TYPE_BYTE_INDEXED, palette);
    fill(indexed.getRaster(), 1);
    assertThat(read(ImageBytes.of(indexed, "png"))).isEqualTo(PanelFrame.BLACK);
  }

  private static void assertTransparent(BufferedImage image, byte[] itsColour, byte[] another) {
    byte[] png = ImageBytes.of(image, "png");
    assertThat(read(ImageBytes.withChunk(png, "tRNS", itsColour))).isEqualTo(PanelFrame.BLACK);
    var keyed = new ByteArrayInputStream(ImageBytes.withChunk(png, "tRNS", itsColour));
    assertThat(PanelFrame.read(keyed, FrameOptions.DEFAULT.withBackground(Background.WHITE)))
        .isEqualTo(PanelFrame.of((x, y) -> true));
    assertThat(read(ImageBytes.withChunk(png, "tRNS", another))).isEqualTo(PanelFrame.of(image));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void exifSetsThePictureUpright(int orientation) {
    // EXIF names the sides at which the first stored row and column belong.
    boolean sideways = orientation >= 5;
    boolean fromRight = List.of(2, 3, 6, 7).contains(orientation);
    boolean fromBottom = List.of(3, 4, 7, 8).contains(orientation);
    BufferedImage stored =
        image(
            TYPE_INT_RGB,
            sideways ? 240 : 320,
            sideways ? 320 : 240,
            (column, row) -> {
              int x = sideways ? row : column;
              int y = sideways ? column : row;
              return CORNER.isWhite(fromRight ? 319 - x : x, fromBottom ? 239 - y : y);
            });
    FrameOptions turned = CUT.withMirror(true).withRotation(Rotation.CLOCKWISE_90);

    for (ByteOrder order : List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)) {
      byte[] jpeg = ImageBytes.withExif(ImageBytes.of(stored, "jpeg"), orientation, order);
      byte[] exif = ImageBytes.exif(orientation, order);
      assertThat(read(jpeg)).isEqualTo(CORNER);
      assertThat(read(jpeg, turned)).isEqualTo(PanelFrame.of(CORNER.toImage(), turned));
      assertThat(read(ImageBytes.withChunk(ImageBytes.of(stored, "png"), "eXIf", exif)))
          .isEqualTo(CORNER);
    }
  }

  @Test
  void aJpegsOdditiesAreTolerated() {
    BufferedImage image = image(TYPE_INT_RGB, 320, 240, CORNER::isWhite);
    byte[] jpeg = ImageBytes.of(image, "jpeg");
    List<byte[]> files =
        List.of(
            ImageBytes.progressive(image, "jpeg"),
            join(jpeg, text("the video of a motion photo")),
            ImageBytes.insert(jpeg, jpeg.length - 2, new byte[40]),
            ImageBytes.withSegment(jpeg, 0xe1, text("Exif\0\0MM\0*\u007f\0\0\0")),
            ImageBytes.withSegment(jpeg, 0xe1, ImageBytes.of(flat(TYPE_BYTE_GRAY, 9), "jpeg")),
            ImageBytes.withSegment(jpeg, 0xe2, text("ICC_PROFILE\0\u0007\u0002faulty")));

    assertThat(files.stream().map(ImageFileTest::read)).containsOnly(CORNER);
  }

  @Test
  void adobesColourModelsAreRead() {
    assertThat(read(adobeJpeg(0, 255, 0, 0))).isEqualTo(PanelFrame.of(flat(TYPE_BYTE_GRAY, 76)));
    assertThat(read(adobeJpeg(0, 255, 0, 0, 128)))
        .isEqualTo(PanelFrame.of(flat(TYPE_BYTE_GRAY, 38)));
    assertThat(read(adobeJpeg(2, 55, 128, 128, 128)))
        .isEqualTo(PanelFrame.of(flat(TYPE_BYTE_GRAY, 100)));
  }

  private static byte[] adobeJpeg(int transform, int... samples) {
    var raster = Raster.createInterleavedRaster(DataBuffer.TYPE_BYTE, 32, 24, samples.length, null);
    return ImageBytes.adobeJpeg(fill(raster, samples), transform);
  }

  @ParameterizedTest
  @ValueSource(ints = {40, 56, 108, 124})
  void bmpsOf32BitsAreReadEitherWayUp(int header) {
    for (int height : new int[] {240, -240}) {
      assertThat(
              read(
                  ImageBytes.bmp(
                      header, 320, height, (x, y) -> NOISE.isWhite(x, y) ? 0xffffff : 0)))
          .isEqualTo(NOISE);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {56, 108, 124})
  void aBmpsAlphaCountsWhenItIsUsed(int header) {
    assertThat(
            read(ImageBytes.bmp(header, 320, 240, (x, y) -> NOISE.isWhite(x, y) ? -1 : 0xffffff)))
        .isEqualTo(NOISE);
  }

  @ParameterizedTest
  @ValueSource(ints = {2160, -2160})
  void aLargeBmpIsThinnedInPlace(int height) {
    assertThat(
            read(ImageBytes.bmp(40, 2880, height, (x, y) -> NOISE.isWhite(x / 9, y / 9) ? -1 : 0)))
        .isEqualTo(NOISE);
  }

  @Test
  void fineStripesSurviveTheThinningOfALargeImage() {
    var stripes = new BufferedImage(5760, 4320, TYPE_BYTE_GRAY);
    byte[] pixels = ((DataBufferByte) stripes.getRaster().getDataBuffer()).getData();
    for (int i = 0; i < pixels.length; i += 2) {
      pixels[i] = -1;
    }

    assertThat(read(ImageBytes.of(stripes, "jpeg")).dots().whiteCount()).isBetween(37_000, 40_000);
  }

  @Test
  void theContentCountsAndNotTheName(@TempDir Path directory) throws IOException {
    Path file = Files.write(directory.resolve("a.JPG"), ImageBytes.of(NOISE.toImage(), "png"));

    assertThat(PanelFrame.read(file)).isEqualTo(NOISE);
  }
}
