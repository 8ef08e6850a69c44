package dev.pilcd.hd44780;

import dev.pilcd.sim.Device;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Looks at the chips after every byte, and notes each change to a glyph that a cell shows. */
final class ShapeWatcher extends Device {
  final List<String> faults = new ArrayList<>();
  int glyphRowsChanged;

  private final Rig rig;
  private final Geometry geometry;
  private final int[][] glyphRam;
  private final long[] bytesTaken;

  private ShapeWatcher(Rig rig) {
    super(rig.bus.board());
    this.rig = rig;
    geometry = rig.module.geometry();
    glyphRam = new int[geometry.controllers()][64];
    bytesTaken = new long[geometry.controllers()];
    for (int chip = 0; chip < glyphRam.length; chip++) {
      int controller = chip;
      Arrays.setAll(glyphRam[chip], address -> rig.chip.cgram(controller, address));
    }
  }

  static ShapeWatcher on(Rig rig) {
    return rig.bus.board().attach(new ShapeWatcher(rig));
  }

  @Override
  protected void onChange(int before, int after) {
    for (int chip = 0; chip < glyphRam.length; chip++) {
      var state = rig.chip.state(chip);
      if (state.bytesTaken() != bytesTaken[chip] && state.inCgram()) {
        compare(chip, state.tallFont());
      }
      bytesTaken[chip] = state.bytesTaken();
    }
  }

  private void compare(int chip, boolean tall) {
    for (int address = 0; address < 64; address++) {
      int row = rig.chip.cgram(chip, address);
      if (row != glyphRam[chip][address]) {
        glyphRam[chip][address] = row;
        glyphRowsChanged++;
        findCellsOn(chip, address / (tall ? 16 : 8), tall);
      }
    }
  }

  private void findCellsOn(int chip, int slot, boolean tall) {
    int rows = geometry.rows() / geometry.controllers();
    for (int row = chip * rows; row < (chip + 1) * rows; row++) {
      for (int column = 0; column < geometry.columns(); column++) {
        int code = rig.chip.ddram(chip, geometry.addressOf(row, column));
        if (code < 16 && (tall ? code % 8 / 2 : code % 8) == slot) {
          faults.add("slot %s changed under (%s,%s)".formatted(slot, row, column));
        }
      }
    }
  }
}
