package dev.pilcd.kg057.dpi;

import dev.pilcd.kg057.scan.Dots;
import java.util.List;
import java.util.stream.Stream;

/**
 * The video mode. A panel row is five lines: two with data, and three idle. The last row's idle
 * lines are the vertical blanking, so LOAD never pauses.
 */
public final class VideoMode {
  /** What the overlay's pin group leaves of GPIO 0 to 27. */
  public static final List<Integer> FREE_PINS = List.of(10, 11, 18, 19, 26, 27);

  /** There is no frame buffer 9, so the console goes nowhere. */
  public static final String KERNEL_ARGUMENTS = "fbcon=map:9 consoleblank=0";

  static final int LINES_PER_ROW = 5;
  private static final int BLANK_LINES = 3;
  private static final int ALL_LINES = LINES_PER_ROW * Dots.HEIGHT;

  public static final int WIDTH = 88;
  public static final int HEIGHT = ALL_LINES - BLANK_LINES;

  private static final int FRONT_PORCH = 4;
  private static final int SYNC = 6;
  private static final int BACK_PORCH = 8;
  private static final int PIXEL_HERTZ = 9_600_000;

  static final long FRAME_NANOS =
      1_000_000_000L * (WIDTH + FRONT_PORCH + SYNC + BACK_PORCH) * ALL_LINES / PIXEL_HERTZ;

  private VideoMode() {}

  /**
   * Returns the lines for the end of config.txt. A pin goes to whoever claims it first, so they
   * turn off the other users of DPI's pins, whatever model's section came before.
   */
  public static List<String> configLines() {
    return Stream.concat(
            Stream.of(
                "[all]", "dtparam=i2c_arm=off,spi=off", "enable_uart=0", "camera_auto_detect=0"),
            modeLines().stream())
        .toList();
  }

  /** Returns the lines that set the video mode, each short enough for the firmware. */
  public static List<String> modeLines() {
    return List.of(
        "dtoverlay=vc4-kms-v3d,nohdmi",
        "dtoverlay=vc4-kms-dpi-generic,rgb666-padhi",
        "dtparam=clock-frequency=" + PIXEL_HERTZ,
        "dtparam=hactive=%s,hfp=%s,hsync=%s,hbp=%s".formatted(WIDTH, FRONT_PORCH, SYNC, BACK_PORCH),
        "dtparam=vactive=" + HEIGHT + ",vfp=1,vsync=1,vbp=1");
  }
}
