package dev.pilcd.kg057.image.file;

import dev.pilcd.kg057.scan.Dots;
import java.time.Duration;
import java.util.List;

/**
 * What an image file holds.
 *
 * @param shots one for a still image
 * @param plays how often they run, or 0 for ever
 * @param vanishes whether it is transparent, and nothing of it stands out from the background
 */
public record DecodedFrames(List<Shot> shots, int plays, boolean vanishes) {
  /**
   * One frame.
   *
   * @param dots the picture
   * @param delay how long it stands
   */
  public record Shot(Dots dots, Duration delay) {}
}
