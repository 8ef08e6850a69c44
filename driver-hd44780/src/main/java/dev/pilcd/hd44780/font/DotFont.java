package dev.pilcd.hd44780.font;

import dev.pilcd.hd44780.Glyph;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A 5x8 font that covers the three ROMs. Accented letters are composed from letter and mark. */
public final class DotFont {
  private static final int HEIGHT = 8;

  /** Small letters leave these rows free for a mark. */
  private static final int MARK_ROWS = 2;

  /** From the first accented Latin letter to the end of Cyrillic. */
  private static final int FIRST_COMPOSED = 0xC0;

  private static final int LAST_COMPOSED = 0x4FF;

  private static final Map<String, Glyph> GLYPHS = load();
  private static final Map<Glyph, String> TEXTS = invert(GLYPHS);

  private DotFont() {}

  /** Returns the dots of a character, if the font has it. */
  public static Optional<Glyph> glyphOf(String character) {
    return Optional.ofNullable(GLYPHS.get(character));
  }

  /** Returns the first character that has exactly these dots, if any has. */
  public static Optional<String> textOf(Glyph glyph) {
    return Optional.ofNullable(TEXTS.get(glyph));
  }

  private static Map<String, Glyph> load() {
    var glyphs = new LinkedHashMap<String, Glyph>();
    List<List<String>> lines = Resources.wordsByLine("font-5x8.txt");
    for (int top = 0; top < lines.size(); top += 1 + HEIGHT) {
      List<String> names = lines.get(top);
      List<List<String>> art = lines.subList(top + 1, top + 1 + HEIGHT);
      for (int i = 0; i < names.size(); i++) {
        int place = i;
        String[] rows = art.stream().map(words -> words.get(place)).toArray(String[]::new);
        glyphs.put(Resources.characterOf(names.get(i)), Glyph.of(rows));
      }
    }
    for (int character = FIRST_COMPOSED; character <= LAST_COMPOSED; character++) {
      String text = Character.toString(character);
      compose(text, glyphs).ifPresent(glyph -> glyphs.putIfAbsent(text, glyph));
    }
    return glyphs;
  }

  private static Optional<Glyph> compose(String character, Map<String, Glyph> drawn) {
    String parts = Normalizer.normalize(character, Normalizer.Form.NFD);
    if (parts.length() != 2) {
      return Optional.empty();
    }
    Glyph mark = drawn.get(parts.substring(1));
    boolean above = mark != null && reachesTop(mark);
    Glyph letter = drawn.get(above && parts.startsWith("i") ? "ı" : parts.substring(0, 1));
    if (mark == null || letter == null) {
      return Optional.empty();
    }
    Glyph base = above && reachesTop(letter) ? shortened(letter) : letter;
    int[] rows = new int[HEIGHT];
    for (int y = 0; y < HEIGHT; y++) {
      rows[y] = base.row(y) | mark.row(y);
    }
    return Optional.of(Glyph.ofBits(rows));
  }

  private static boolean reachesTop(Glyph glyph) {
    return (glyph.row(0) | glyph.row(MARK_ROWS - 1)) != 0;
  }

  /** A capital keeps its shape without its second and sixth rows. */
  private static Glyph shortened(Glyph tall) {
    return Glyph.ofBits(
        0, 0, tall.row(0), tall.row(2), tall.row(3), tall.row(4), tall.row(6), tall.row(7));
  }

  private static Map<Glyph, String> invert(Map<String, Glyph> glyphs) {
    var texts = new HashMap<Glyph, String>();
    glyphs.forEach(
        (text, glyph) -> {
          if (Character.getType(text.codePointAt(0)) != Character.NON_SPACING_MARK) {
            texts.putIfAbsent(glyph, text);
          }
        });
    return texts;
  }
}
