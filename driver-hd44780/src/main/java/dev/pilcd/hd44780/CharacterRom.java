package dev.pilcd.hd44780;

import static dev.pilcd.internal.text.SafeText.quote;

/** The character set that a controller was made with. All have the Latin letters and digits. */
public enum CharacterRom {
  /** English and Japanese: the commonest. It has no backslash and no tilde. */
  A00("a00"),
  /** Western European, with Cyrillic capitals. */
  A02("a02"),
  /** English and European, with Greek: the ST7066U-0B and its kin. */
  ROM_0B("0b");

  private final String id;

  CharacterRom(String id) {
    this.id = id;
  }

  /**
   * Reads {@code a00}, {@code a02} or {@code 0b}, in any letter case.
   *
   * @throws IllegalArgumentException for any other text
   */
  public static CharacterRom parse(String text) {
    for (CharacterRom rom : values()) {
      if (rom.id.equalsIgnoreCase(text.strip())) {
        return rom;
      }
    }
    throw new IllegalArgumentException(
        quote(text) + " is not a character ROM. Choose a00, a02 or 0b.");
  }

  /** Returns the form that {@link #parse} reads. */
  @Override
  public String toString() {
    return id;
  }
}
