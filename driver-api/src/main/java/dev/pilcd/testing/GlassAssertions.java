package dev.pilcd.testing;

import dev.pilcd.sim.SimulatedChip;
import dev.pilcd.sim.Violation;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.List;

/**
 * Compares a simulated glass with what a test expects. A mismatch throws {@link AssertionError}
 * with a message that shows both, so these work with any test framework.
 */
public final class GlassAssertions {
  private static final int VIOLATIONS_SHOWN = 10;

  private GlassAssertions() {}

  /**
   * Compares {@link SimulatedChip#text}, as {@link #assertText(String, String)} does. That text is
   * an HD44780's rows, an FCD1621's digits, or a KG057's dots in braille. A character that is shown
   * by a look-alike reads back as the look-alike, so a Cyrillic A reads as a Latin A.
   */
  public static void assertText(String expected, SimulatedChip chip) {
    assertText(expected, chip.text());
  }

  /**
   * Compares text or text art. Spaces at the end of a line and blank lines at the end do not count,
   * since text blocks and editors drop them.
   */
  public static void assertText(String expected, String actual) {
    TextComparison.check(expected, actual);
  }

  /**
   * Compares {@link SimulatedChip#picture}, as {@link #assertPicture(Path, BufferedImage)} does.
   */
  public static void assertPicture(Path expected, SimulatedChip chip) {
    assertPicture(expected, chip.picture());
  }

  /**
   * Compares a picture with a PNG file of at most 16 MiB. Shades may differ by 24 in 255, so
   * smoothing does not matter and one wrong dot does.
   *
   * <p>For {@code home.png}, a failure saves the picture as {@code home.actual.png}, and both with
   * their differences as {@code home.diff.png}. A file that is missing is a failure too.
   */
  public static void assertPicture(Path expected, BufferedImage actual) {
    PictureComparison.check(expected, actual);
  }

  /** Checks that the chip has seen no breach of its datasheet, and lists the first if it has. */
  public static void assertNoViolations(SimulatedChip chip) {
    List<Violation> violations = chip.violations();
    if (!violations.isEmpty()) {
      var message = new StringBuilder("Violations of the datasheet: " + chip.violationCount());
      violations.stream().limit(VIOLATIONS_SHOWN).forEach(v -> message.append("\n  ").append(v));
      throw new AssertionError(message.toString());
    }
  }
}
