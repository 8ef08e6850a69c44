package dev.pilcd.hd44780;

import dev.pilcd.hd44780.Hd44780Controller.Target;
import java.util.Arrays;
import java.util.function.IntConsumer;

/** What the chips' RAM should hold and what it does hold. It sends the difference. */
final class MemoryImage {
  static final int GLYPH_SLOTS = 8;
  private static final int DDRAM_ADDRESSES = 0x80;

  /** As a wanted byte, any will do; as a held byte, it is not known. */
  private static final int NONE = -1;

  private final Hd44780Controller controller;
  private final Ram glyphs;
  private final Ram[] cellsByChip;
  private final Runnable sendAll = this::sendAll;

  /** Starts from a controller that has just been reset. */
  MemoryImage(Hd44780Controller controller) {
    this.controller = controller;
    // Each chip of a 40x4 has glyph RAM of its own, and both get the same.
    glyphs = new Ram(Target.ALL, controller::setCgramAddress, Registers.CGRAM_SIZE, NONE);
    cellsByChip =
        new Ram[] {
          new Ram(Target.FIRST, controller::setDdramAddress, DDRAM_ADDRESSES, ' '),
          new Ram(Target.SECOND, controller::setDdramAddress, DDRAM_ADDRESSES, ' ')
        };
  }

  void setCode(int chip, int address, int code) {
    cellsByChip[chip].wanted[address] = code;
  }

  void setGlyph(int slot, Glyph glyph) {
    for (int y = 0; y < Glyph.HEIGHT; y++) {
      glyphs.wanted[slot * Glyph.HEIGHT + y] = glyph.row(y);
    }
  }

  /** Makes the next difference everything. */
  void distrust() {
    Arrays.fill(glyphs.held, NONE);
    for (Ram cells : cellsByChip) {
      Arrays.fill(cells.held, NONE);
    }
  }

  void sendDifference() {
    try {
      controller.batch(sendAll);
    } catch (RuntimeException failure) {
      distrust();
      throw failure;
    }
  }

  private void sendAll() {
    glyphs.sendDifference();
    for (Ram cells : cellsByChip) {
      cells.sendDifference();
    }
  }

  private final class Ram {
    private final Target target;
    private final IntConsumer setAddress;
    private final int[] wanted;
    private final int[] held;

    Ram(Target target, IntConsumer setAddress, int size, int heldAtFirst) {
      this.target = target;
      this.setAddress = setAddress;
      wanted = new int[size];
      held = new int[size];
      Arrays.fill(wanted, NONE);
      Arrays.fill(held, heldAtFirst);
    }

    /** A jump is one byte, so it never costs more than rewriting the cells that it skips. */
    void sendDifference() {
      int counter = NONE;
      for (int address = 0; address < wanted.length; address++) {
        if (wanted[address] == NONE || wanted[address] == held[address]) {
          continue;
        }
        if (address != counter) {
          controller.select(target);
          setAddress.accept(address);
        }
        controller.write(wanted[address]);
        held[address] = wanted[address];
        counter = address + 1;
      }
    }
  }
}
