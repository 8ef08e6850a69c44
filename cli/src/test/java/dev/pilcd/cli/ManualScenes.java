package dev.pilcd.cli;

import static java.awt.RenderingHints.KEY_TEXT_ANTIALIASING;
import static java.awt.RenderingHints.VALUE_TEXT_ANTIALIAS_OFF;
import static java.awt.RenderingHints.VALUE_TEXT_ANTIALIAS_ON;

import dev.pilcd.hd44780.CharacterLcd;
import dev.pilcd.hd44780.Glyph;
import dev.pilcd.hd44780.Layout.Alignment;
import dev.pilcd.hd44780.Widget;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.time.Duration;

/** What the simulated displays show in the manual's pictures. */
final class ManualScenes {
  private static final int HORIZON = 128;
  private static final int CAPTION_TOP = 184;

  private ManualScenes() {}

  /** Big digits, and a marquee beside an icon, on a 20x4. */
  static void clock(CharacterLcd lcd) {
    lcd.draw(0, 0, Widget.bigDigits(17, 3, "12:34"));
    lcd.draw(3, 0, Glyph.of("..#..", ".###.", ".###.", ".###.", "#####", ".....", "..#.."));
    lcd.startMarquee(3, 2, 18, "Next train at 12:41 from platform 2", Duration.ofMillis(400));
  }

  /** Bars of both kinds, and custom glyphs, on a 20x4. */
  static void gauges(CharacterLcd lcd) {
    lcd.defineGlyph('♥', Glyph.of(".....", ".#.#.", "#####", "#####", ".###.", "..#.."));
    lcd.defineGlyph('♪', Glyph.of("..#..", "..##.", "..#.#", "..#..", "###..", "###.."));
    lcd.show("♥ 72 bpm", "♪ Radio 3", "Volume");
    double[] levels = {0.25, 0.5, 1, 0.75, 0.92, 0.58, 0.42};
    for (int i = 0; i < levels.length; i++) {
      lcd.draw(0, 13 + i, Widget.verticalBar(3, levels[i]));
    }
    lcd.draw(3, 0, Widget.horizontalBar(15, 0.62));
    lcd.draw(3, 15, Widget.text(5, Alignment.RIGHT, "62%"));
  }

  /** The moon over hills and a lake, above text that is antialiased if there are greys for it. */
  static BufferedImage lake(boolean greys) {
    var image = new BufferedImage(320, 240, BufferedImage.TYPE_INT_RGB);
    for (int y = 0; y < CAPTION_TOP; y++) {
      for (int x = 0; x < image.getWidth(); x++) {
        int depth = y - HORIZON;
        double ripple = Math.sin(depth * 1.3 + Math.sin(x / 23.0)) * (1 + depth / 12.0);
        double light = depth < 0 ? land(x, y) : 0.8 * land(x + ripple, HORIZON - 2.0 * depth);
        image.setRGB(x, y, 0x010101 * (int) (255 * Math.min(1, light)));
      }
    }
    Graphics2D g = image.createGraphics();
    g.setRenderingHint(
        KEY_TEXT_ANTIALIASING, greys ? VALUE_TEXT_ANTIALIAS_ON : VALUE_TEXT_ANTIALIAS_OFF);
    g.setColor(Color.WHITE);
    g.setFont(new Font(Font.SERIF, Font.PLAIN, 26));
    g.drawString(greys ? "Four greys" : "Black and white", 10, 212);
    g.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 13));
    g.drawString("Moonrise over the lake, 21:47", 10, 232);
    g.dispose();
    return image;
  }

  /** Returns the brightness above the water, from 0: three ridges that pale with distance. */
  private static double land(double x, double y) {
    for (int ridge = 0; ridge < 3; ridge++) {
      double crest = 112 - 20 * ridge;
      for (int octave = 1; octave <= 16; octave *= 2) {
        crest += 13.0 / octave * Math.sin(x * octave / (47.0 - 6 * ridge) + 2.1 * ridge + octave);
      }
      if (y > crest) {
        return 0.17 * ridge + (y - crest) / 260;
      }
    }
    double fromMoon = Math.hypot(x - 226, y - 36);
    return fromMoon < 17 ? 1 : 0.12 + y / 125 + 0.55 * Math.exp(-fromMoon / 34);
  }
}
