package dev.pilcd.kg057.dpi;

import java.util.Arrays;
import java.util.Optional;

/**
 * Where the signals lie in a pixel. D3 to D0 and CP are the top five bits of red (GPIO 25 to 21),
 * and LOAD and FRM the top two of green (GPIO 17 and 16).
 */
public enum PixelFormat {
  RGB565(16, 15, 10),
  XRGB8888(32, 23, 15);

  private final int bits;
  private final int topRed;
  private final int topGreen;

  PixelFormat(int bits, int topRed, int topGreen) {
    this.bits = bits;
    this.topRed = topRed;
    this.topGreen = topGreen;
  }

  /** Returns the format with so many bits a pixel, if there is one. */
  public static Optional<PixelFormat> withBits(int bits) {
    return Arrays.stream(values()).filter(format -> format.bits == bits).findFirst();
  }

  /** Returns the bytes of a line with no padding. */
  public int lineBytes() {
    return VideoMode.WIDTH * pixelBytes();
  }

  int pixelBytes() {
    return bits / Byte.SIZE;
  }

  int data(int d3ToD0) {
    return d3ToD0 << (topRed - 3);
  }

  int cp() {
    return 1 << (topRed - 4);
  }

  int load() {
    return 1 << topGreen;
  }

  int frm() {
    return 1 << (topGreen - 1);
  }
}
