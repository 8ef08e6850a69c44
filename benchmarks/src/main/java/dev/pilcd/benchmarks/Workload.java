package dev.pilcd.benchmarks;

import dev.pilcd.hd44780.Geometry;
import dev.pilcd.hd44780.LcdModule;
import java.util.Arrays;

/** What an application shows on a character module, as a cycle of screens made beforehand. */
enum Workload {
  WHOLE_16X2("Whole 16x2", Geometry.of(16, 2), 3),
  WHOLE_20X4("Whole 20x4", Geometry.of(20, 4), 3),
  TICK("Clock tick", Geometry.of(16, 2), 20) {
    @Override
    String[] rowsOf(int step) {
      return new String[] {"Sun 20  12:34:5" + step};
    }
  };

  private static final int STEPS = 10;
  private static final int LETTERS = 26;

  final String title;
  final LcdModule module;

  /** How many times faster than diozero we mean to be. */
  final int targetRatio;

  Workload(String title, Geometry geometry, int targetRatio) {
    this.title = title;
    this.module = LcdModule.DEFAULT.withGeometry(geometry);
    this.targetRatio = targetRatio;
  }

  String[][] screens() {
    var screens = new String[STEPS][];
    Arrays.setAll(screens, this::rowsOf);
    return screens;
  }

  /** Each cell has another letter at each step, so no cell can be skipped. */
  String[] rowsOf(int step) {
    int columns = module.geometry().columns();
    var rows = new String[module.geometry().rows()];
    for (int row = 0; row < rows.length; row++) {
      var text = new StringBuilder();
      for (int column = 0; column < columns; column++) {
        text.append((char) ('A' + (step + row * columns + column) % LETTERS));
      }
      rows[row] = text.toString();
    }
    return rows;
  }
}
