package dev.pilcd.hd44780;

import static dev.pilcd.internal.SafeText.quote;

import dev.pilcd.hd44780.font.RomTable;
import java.util.Arrays;

/** Turns content into a memory image: the user's glyph for a character, else the ROM's, else ?. */
final class CharacterMap {
  private static final int FREE = -1;

  private final RomTable rom;
  private final int[] charactersBySlot = new int[MemoryImage.GLYPH_SLOTS];
  private final Glyph[] glyphsBySlot = new Glyph[MemoryImage.GLYPH_SLOTS];

  CharacterMap(CharacterRom rom) {
    this.rom = RomTable.of(rom);
    Arrays.fill(charactersBySlot, FREE);
  }

  void define(int character, Glyph glyph) {
    if (!Character.isValidCodePoint(character) || !TextGrid.takesCell(character)) {
      throw new IllegalArgumentException(
          "A glyph stands for a visible character, such as '*', not for code " + character + ".");
    }
    if (glyph.height() != Glyph.HEIGHT) {
      throw new IllegalArgumentException("The glyph has more than the 8 rows of a cell.");
    }
    int slot = slotOf(character) == FREE ? slotOf(FREE) : slotOf(character);
    if (slot == FREE) {
      throw new IllegalArgumentException(
          "There is no room for a glyph for %s: the chip holds eight. Remove one first."
              .formatted(quote(Character.toString(character))));
    }
    charactersBySlot[slot] = character;
    glyphsBySlot[slot] = glyph;
  }

  void remove(int character) {
    int slot = slotOf(character);
    if (slot != FREE) {
      charactersBySlot[slot] = FREE;
    }
  }

  void render(TextGrid content, Geometry geometry, MemoryImage image) {
    for (int slot = 0; slot < charactersBySlot.length; slot++) {
      if (charactersBySlot[slot] != FREE) {
        image.setGlyph(slot, glyphsBySlot[slot]);
      }
    }
    for (int row = 0; row < geometry.rows(); row++) {
      for (int column = 0; column < geometry.columns(); column++) {
        int code = codeOf(content.cell(row, column));
        image.setCode(geometry.controllerOf(row), geometry.addressOf(row, column), code);
      }
    }
  }

  private int codeOf(int cell) {
    if ((cell & TextGrid.RAW) != 0) {
      return cell & ~TextGrid.RAW;
    }
    int slot = slotOf(cell);
    return slot == FREE ? rom.codeOf(cell, '?') : slot;
  }

  private int slotOf(int character) {
    for (int slot = 0; slot < charactersBySlot.length; slot++) {
      if (charactersBySlot[slot] == character) {
        return slot;
      }
    }
    return FREE;
  }
}
