package dev.pilcd.kg057;

import dev.pilcd.kg057.dpi.DpiEncoder;
import dev.pilcd.kg057.dpi.PixelFormat;
import dev.pilcd.kg057.dpi.VideoMode;
import java.util.List;

/** The video mode that scans a KG057, and what its frame buffer holds. */
public final class DpiFormat {
  /** Pixels in a line of the frame buffer. */
  public static final int WIDTH = VideoMode.WIDTH;

  /** Lines in the frame buffer. */
  public static final int HEIGHT = VideoMode.HEIGHT;

  /** What the kernel command line needs, so that no console draws on the buffer or blanks it. */
  public static final String KERNEL_ARGUMENTS = VideoMode.KERNEL_ARGUMENTS;

  private DpiFormat() {}

  /**
   * Returns the lines for the end of {@code config.txt}. They set the mode up, and turn off I2C,
   * SPI, the UART and camera detection, which would take its pins.
   */
  public static List<String> configLines() {
    return VideoMode.configLines();
  }

  /**
   * Returns the whole frame buffer for a picture: little-endian pixels, with no row padding.
   *
   * @param bitsPerPixel 16 for RGB565, or 32 for XRGB8888
   */
  public static byte[] bytesOf(PanelFrame frame, int bitsPerPixel, DotOrder order) {
    PixelFormat format =
        PixelFormat.withBits(bitsPerPixel)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "A DPI pixel has 16 or 32 bits, not " + bitsPerPixel + "."));
    var encoder = new DpiEncoder(format, format.lineBytes(), order);
    encoder.encode(frame.dots(), (bytes, offset, length) -> {});
    return encoder.bytes();
  }
}
