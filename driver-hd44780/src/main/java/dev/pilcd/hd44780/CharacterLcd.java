package dev.pilcd.hd44780;

import dev.pilcd.bus.DisplayBus;
import java.util.Objects;

/**
 * A screen of text on an HD44780 module.
 *
 * <pre>{@code
 * try (var lcd = CharacterLcd.open(bus, LcdModule.LT_1602L_801, Hd44780Wiring.DEFAULT)) {
 *   lcd.show("Kitchen", "21.5°C");
 * }
 * }</pre>
 *
 * <p>Each call sends only the cells that change. A character that is neither in the module's ROM
 * nor a defined glyph shows as {@code ?}. LF, CR and CR LF start a new row, a tab is a space, and
 * other control characters are dropped. Text past the last row is cut off. Rows and columns count
 * from 0.
 *
 * <p>Thread-safe. If a call fails with {@link dev.pilcd.error.DisplayException} its content is
 * kept, and the next call sends the whole screen again.
 */
public final class CharacterLcd implements AutoCloseable {
  private final Object lock = new Object();
  private final LcdModule module;
  private final TextGrid content;
  private final CharacterMap characters;
  private final MemoryImage image;
  private final Hd44780Controller controller;

  private CharacterLcd(
      DisplayBus bus, LcdModule module, Hd44780Wiring wiring, Hd44780Settings settings) {
    this.module = module;
    content = new TextGrid(module.geometry());
    characters = new CharacterMap(module.rom());
    controller = Hd44780Controller.open(bus, module, wiring, settings);
    image = new MemoryImage(controller);
  }

  /** Opens a module with {@link Hd44780Settings#DEFAULT}. */
  public static CharacterLcd open(DisplayBus bus, LcdModule module, Hd44780Wiring wiring) {
    return open(bus, module, wiring, Hd44780Settings.DEFAULT);
  }

  /**
   * Claims the lines and resets the module, whatever state it is in, to a blank, lit screen.
   *
   * @throws IllegalArgumentException before any pin moves, if the wiring does not fit
   * @throws dev.pilcd.error.DisplayException if the bus or the module fails; the lines are released
   */
  public static CharacterLcd open(
      DisplayBus bus, LcdModule module, Hd44780Wiring wiring, Hd44780Settings settings) {
    return new CharacterLcd(bus, module, wiring, settings);
  }

  /** Returns the module's profile, with its size. */
  public LcdModule module() {
    return module;
  }

  /**
   * Replaces the whole screen, with no flicker. Each string starts a row. The last one wraps onto
   * the rows below; the others are cut at the right edge, so that none displaces the next.
   */
  public void show(String... rows) {
    for (String row : rows) {
      Objects.requireNonNull(row, "A row is null.");
    }
    synchronized (lock) {
      content.clear();
      for (int i = 0; i < rows.length; i++) {
        if (i > 0) {
          content.nextRow();
        }
        content.print(rows[i], i == rows.length - 1);
      }
      update();
    }
  }

  /** Blanks the screen and moves to the first cell. Glyphs stay defined. */
  public void clear() {
    show();
  }

  /**
   * Sets where the next {@link #print(String)} starts.
   *
   * @throws IllegalArgumentException if the cell is not on the glass
   */
  public void moveTo(int row, int column) {
    module.geometry().requireCell(row, column);
    synchronized (lock) {
      controller.requireOpen();
      content.moveTo(row, column);
    }
  }

  /** Writes text where the last left off, wrapping at the right edge. Other cells stay. */
  public void print(String text) {
    synchronized (lock) {
      content.print(text, true);
      update();
    }
  }

  /**
   * Writes text from a cell on, wrapping at the right edge. Other cells stay.
   *
   * @throws IllegalArgumentException if the cell is not on the glass
   */
  public void print(int row, int column, String text) {
    synchronized (lock) {
      moveTo(row, column);
      print(text);
    }
  }

  /** Writes one cell by its code, 0 to 255. Codes 0 to 7, and again 8 to 15, are the glyphs. */
  public void printCode(int code) {
    Hd44780Controller.requireRange("A character code", code, 0xFF);
    synchronized (lock) {
      content.put(TextGrid.RAW | code, true);
      update();
    }
  }

  /**
   * Makes a character of your choice show as a glyph, also where it is on the screen already: after
   * {@code defineGlyph('♥', heart)}, write {@code "I ♥ Pi"}. Defining it again animates it. A new
   * glyph takes the lowest free code of 0 to 7.
   *
   * @throws IllegalArgumentException for a ninth glyph, a tall one, or a control character
   */
  public void defineGlyph(int character, Glyph glyph) {
    synchronized (lock) {
      characters.define(character, glyph);
      update();
    }
  }

  /** Makes a character show as it did before it had a glyph, which leaves room for another. */
  public void removeGlyph(int character) {
    synchronized (lock) {
      characters.remove(character);
      update();
    }
  }

  /**
   * Switches the backlight.
   *
   * @throws IllegalStateException if the wiring has no backlight line
   */
  public void setBacklight(boolean on) {
    controller.setBacklight(on);
  }

  /** Puts text and glyphs back after noise on the wires has garbled them. */
  public void recover() {
    synchronized (lock) {
      image.distrust();
      controller.resynchronise();
      update();
    }
  }

  /** Releases the lines, low. The text stays on the glass, and the backlight as it is. */
  @Override
  public void close() {
    controller.close();
  }

  private void update() {
    characters.render(content, module.geometry(), image);
    image.sendDifference();
  }
}
