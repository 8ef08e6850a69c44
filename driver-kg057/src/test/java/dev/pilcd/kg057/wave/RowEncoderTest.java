package dev.pilcd.kg057.wave;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pilcd.kg057.DotOrder;
import dev.pilcd.kg057.Kg057Wiring;
import dev.pilcd.wave.Pulses;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Plays pulses as DMA does, raising before lowering, and reads them as the panel does. */
class RowEncoderTest {
  /** Data bit n is on pin n. */
  private static final Kg057Wiring WIRING = new Kg057Wiring(4, 5, 6, 7, 0, 1, 2, 3);

  private static final int CP = 0x10;
  private static final int LOAD = 0x20;
  private static final int FRM = 0x40;

  private final RowEncoder encoder = new RowEncoder(WIRING, DotOrder.D3_LEFT);
  private final Pulses pulses = new Pulses(200);

  @ParameterizedTest
  @EnumSource
  void theFewestBlocksThatArePlannedAreThoseThatCarryTheRow(DotOrder order) {
    char[] cells = new char[60];
    var random = new Random(57);
    for (int i = 0; i < cells.length; i++) {
      cells[i] = (char) random.nextInt();
    }
    new RowEncoder(WIRING, order).addRow(cells, 1, 0, pulses);

    var expected = new StringBuilder("L");
    for (int dot = 0; dot < 320; dot += 4) {
      int nibble = (cells[20 + dot / 16] >> (12 - dot % 16)) & 0xF;
      int lines = order == DotOrder.D3_LEFT ? nibble : Integer.reverse(nibble) >>> 28;
      expected.append(Integer.toHexString(lines));
    }
    assertThat(takenAfter(0xF)).isEqualTo(expected.toString());
    assertThat(pulses.size()).isEqualTo(2 + RowEncoder.fewestBlocks(cells, 20, 40));
  }

  @Test
  void aRunThatStartsAtAnyCellGetsTheBlocksThatWerePlanned() {
    for (int cell = 0; cell <= 0xFFFF; cell += 97) {
      char[] cells = {0, (char) cell};
      var fewest = new Pulses(8);
      encoder.addRowRest(cells, 1, 2, 0, fewest);
      assertThat(fewest.size()).isEqualTo(RowEncoder.fewestBlocks(cells, 1, 2));
    }
    encoder.addRowRest(new char[3], 1, 3, 14, pulses);
    assertThat(pulses.size()).isEqualTo(14);
  }

  @Test
  void anIdleRowSelectsNothingWhereverTheLastWaveWasCutOff() {
    encoder.addIdleRow(0, pulses);
    assertThat(takenAfter(FRM | 0xF)).isEqualTo("L" + "0".repeat(80));
  }

  @Test
  void frmIsTakenByTheNextRowsLoadAlone() {
    for (int row = 0; row < 3; row++) {
      encoder.addRowStart(new char[] {0x1234}, 0, 1, 8, 0, pulses);
      if (row == 0) {
        encoder.raiseFrmAtEnd(pulses);
      }
    }
    assertThat(takenAfter(0)).isEqualTo("L1234F1234L1234");
    assertThat(takenAfter(FRM)).startsWith("F");
  }

  @Test
  void wideningChangesNothingThatThePanelTakes() {
    encoder.addRowStart(new char[] {0x1234, 0x00F0}, 0, 2, 18, 0, pulses);

    // The rise of LOAD, and seven falls of CP.
    for (int i = 0; i < 8; i++) {
      encoder.widenLastBefore(pulses.size(), pulses);
    }

    assertThat(takenAfter(0)).isEqualTo("L123400f0");
  }

  /** A digit for each fall of CP, and for each fall of LOAD an L, or an F if FRM is high. */
  private String takenAfter(int startLevels) {
    var taken = new StringBuilder();
    int levels = startLevels;
    for (int i = 0; i < pulses.size(); i++) {
      if ((pulses.lowerAt(i) & (FRM | LOAD)) != 0) {
        assertThat(pulses.raiseAt(i)).as("a pulse that lowers FRM or LOAD raises").isZero();
      }
      levels |= pulses.raiseAt(i);
      int falling = levels & pulses.lowerAt(i);
      if ((falling & CP) != 0) {
        taken.append(Integer.toHexString(levels & 0xF));
      }
      if ((falling & LOAD) != 0) {
        taken.append((levels & FRM) == 0 ? 'L' : 'F');
      }
      levels &= ~falling;
    }
    return taken.toString();
  }
}
