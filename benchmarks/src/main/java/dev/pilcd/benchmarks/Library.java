package dev.pilcd.benchmarks;

import com.diozero.devices.HD44780Lcd;
import dev.pilcd.hd44780.CharacterLcd;
import dev.pilcd.hd44780.Hd44780Wiring;
import dev.pilcd.hd44780.LcdModule;
import java.util.function.Consumer;

/** The libraries that are compared, each used as its manual shows. */
enum Library {
  PILCD("pilcd") {
    @Override
    Consumer<String[]> open(IdlePins pins, LcdModule module) {
      var lcd = CharacterLcd.open(new IdleBus(pins), module, WIRING);
      return rows -> {
        if (rows.length == 1) {
          lcd.showRow(0, rows[0]);
        } else {
          lcd.show(rows);
        }
      };
    }
  },

  DIOZERO("diozero") {
    @Override
    Consumer<String[]> open(IdlePins pins, LcdModule module) {
      var connection = new DiozeroConnection(pins);
      var lcd = new HD44780Lcd(connection, module.geometry().columns(), module.geometry().rows());
      return rows -> {
        for (int row = 0; row < rows.length; row++) {
          lcd.setText(row, rows[row]);
        }
      };
    }
  };

  /** The bits of diozero's port byte, so that its connection has nothing to translate. */
  static final Hd44780Wiring WIRING = Hd44780Wiring.parse("rs=2,e=3,d4=4,d5=5,d6=6,d7=7");

  final String title;

  Library(String title) {
    this.title = title;
  }

  /** Opens a display, and returns what writes rows to it from the top. */
  abstract Consumer<String[]> open(IdlePins pins, LcdModule module);
}
