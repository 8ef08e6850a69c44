package dev.pilcd.hd44780;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.pilcd.hd44780.Hd44780Settings.Reads;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class WidgetTest {
  @ParameterizedTest
  @EnumSource(CharacterRom.class)
  void barsGrowDotByDotOnEveryRom(CharacterRom rom) {
    var rig = new Rig(LcdModule.DEFAULT.withRom(rom), Rig.FOUR_BIT, Reads.NEVER);
    CharacterLcd lcd = rig.lcd();
    for (int dots = 16; dots >= 0; dots--) {
      lcd.draw(0, 0, Widget.horizontalBar(4, dots / 20.0));
      lcd.draw(0, 15, Widget.verticalBar(2, dots / 16.0));
      for (int y = 0; y < 8; y++) {
        assertThat(dotRow(rig, 0, y, 0, 4)).isEqualTo("#".repeat(dots) + ".".repeat(20 - dots));
      }
      for (int y = 0; y < 16; y++) {
        assertThat(dotRow(rig, y / 8, y % 8, 15, 16)).isEqualTo(y < 16 - dots ? "....." : "#####");
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"NaN, .....", "-1, .....", "Infinity, #####", "0.5, ###.."})
  void barsTakeAnyNumber(double fraction, String dots) {
    Rig rig = Rig.of("8x1");
    rig.lcd().draw(0, 0, Widget.horizontalBar(1, fraction));
    assertThat(dotRow(rig, 0, 0, 0, 1)).isEqualTo(dots);
  }

  @ParameterizedTest
  @EnumSource(CharacterRom.class)
  void bigDigitsOnTwoRows(CharacterRom rom) {
    var rig = new Rig(LcdModule.generic(Geometry.of(40, 2), rom), Rig.FOUR_BIT, Reads.NEVER);
    rig.lcd().draw(0, 0, Widget.bigDigits(40, 2, "01:23456789"));
    assertThat(sketch(rig))
        .containsExactly(
            " #^#   #o==# ==# #_# #== #== ^^# #=# #=#", " #_#   #o#__ __#   # __# #_#   # #_# __#");
  }

  @Test
  void bigDigitsOnFourRowsLeaveNothingOfTheOld() {
    Rig rig = Rig.of("20x4");
    CharacterLcd lcd = rig.lcd();
    lcd.draw(0, 0, Widget.bigDigits(20, 4, "88888"));
    lcd.draw(0, 0, Widget.bigDigits(20, 4, "-2.5:4"));
    assertThat(sketch(rig))
        .containsExactly(
            "         ^^# #^^ # #",
            "     ___ __# #__o#_#",
            "         #     #o  #",
            "         #__o__#   #");
  }

  @Test
  void widgetsWithNoSlotsUsePlainCharacters() {
    var rig =
        new Rig(LcdModule.generic(Geometry.of(16, 2), CharacterRom.A02), Rig.FOUR_BIT, Reads.NEVER);
    CharacterLcd lcd = rig.lcd();
    IntStream.range(0, 8).forEach(i -> lcd.draw(0, 8 + i, Glyph.ofBits(i + 1)));
    lcd.draw(0, 0, Widget.bigDigits(7, 2, "0.5"));
    lcd.draw(1, 8, Widget.horizontalBar(8, 0.35));
    assertThat(rig.rows().get(0)).startsWith("#-# #== ");
    assertThat(rig.rows().get(1)).isEqualTo("#_#.__# ###");
  }

  @Test
  void wrongWidgetMovesNoPin() {
    Rig rig = Rig.of("16x2");
    CharacterLcd lcd = rig.lcd();
    rig.bus.clearEdges();
    List<Runnable> wrong =
        List.of(
            () -> lcd.draw(0, 10, Widget.horizontalBar(7, 1)),
            () -> lcd.draw(1, 0, Widget.bigDigits(16, 2, "1")),
            () -> Widget.horizontalBar(0, 1),
            () -> Widget.verticalBar(5, 1),
            () -> Widget.bigDigits(16, 1, "1"),
            () -> Widget.bigDigits(16, 2, "12345"),
            () -> Widget.bigDigits(16, 2, "1A"));
    wrong.forEach(call -> assertThatIllegalArgumentException().isThrownBy(call::run));
    lcd.print("");
    assertThat(rig.bus.edges()).isEmpty();
  }

  private static String dotRow(Rig rig, int row, int y, int from, int to) {
    var dots = new StringBuilder();
    for (int column = from; column < to; column++) {
      dots.append(rig.chip.dotsAt(row, column).toString().lines().toList().get(y));
    }
    return dots.toString();
  }

  /** Names each cell by which of its top, middle and bottom rows have dots. */
  private static List<String> sketch(Rig rig) {
    var rows = new ArrayList<String>();
    for (int row = 0; row < rig.module.geometry().rows(); row++) {
      var text = new StringBuilder();
      for (int column = 0; column < rig.module.geometry().columns(); column++) {
        Glyph dots = rig.chip.dotsAt(row, column);
        int kind = Integer.signum(dots.row(0)) * 4 + Integer.signum(dots.row(4)) * 2;
        text.append(" _o_^=?#".charAt(kind + Integer.signum(dots.row(7))));
      }
      rows.add(text.toString());
    }
    return rows;
  }
}
