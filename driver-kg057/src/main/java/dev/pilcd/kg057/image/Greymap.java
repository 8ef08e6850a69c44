package dev.pilcd.kg057.image;

import java.util.Arrays;

/** A grey picture in memory, a byte for each pixel. It starts black. */
public final class Greymap {
  private final int width;
  private final int height;
  private final byte[] greys;

  /** Makes a black picture. */
  public Greymap(int width, int height) {
    this.width = width;
    this.height = height;
    this.greys = new byte[width * height];
  }

  int width() {
    return width;
  }

  int height() {
    return height;
  }

  /** Returns a grey from 0 to 255. */
  public int get(int x, int y) {
    return greys[y * width + x] & 0xff;
  }

  /** Sets a grey from 0 to 255. */
  public void set(int x, int y, int grey) {
    greys[y * width + x] = (byte) grey;
  }

  /** Sets every pixel to one grey. */
  public void fill(int grey) {
    Arrays.fill(greys, (byte) grey);
  }

  /** Returns a picture that no longer changes with this one. */
  public Greymap copy() {
    var copy = new Greymap(width, height);
    System.arraycopy(greys, 0, copy.greys, 0, greys.length);
    return copy;
  }

  /** Returns a view of this picture. */
  public GreyRows rows() {
    return new GreyRows(
        width,
        height,
        (y, row) -> {
          for (int x = 0; x < width; x++) {
            row[x] = get(x, y);
          }
        });
  }
}
