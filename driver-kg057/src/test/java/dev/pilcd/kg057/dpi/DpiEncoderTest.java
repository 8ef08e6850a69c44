package dev.pilcd.kg057.dpi;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pilcd.kg057.DotOrder;
import dev.pilcd.kg057.DpiFormat;
import dev.pilcd.kg057.PanelFrame;
import dev.pilcd.kg057.Pictures;
import dev.pilcd.kg057.scan.Dots;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DpiEncoderTest {
  /** It also shows that no picture moves a control bit, so that a torn write cannot. */
  @ParameterizedTest
  @CsvSource({"16, 15, 11, 10, 9", "32, 23, 19, 15, 14"})
  void everyPixelIsAsDocumented(int bits, int d3, int cp, int load, int frm) {
    PanelFrame noise = Pictures.noise(3);
    var expected = ByteBuffer.allocate(88 * 1197 * bits / 8).order(ByteOrder.LITTLE_ENDIAN);
    for (int line = 0; line < 1197; line++) {
      for (int x = 0; x < 88; x++) {
        int pixel = 0;
        for (int dot = 0; dot < 4 && line % 5 < 2 && x < 80; dot++) {
          boolean white = noise.isWhite(line % 5 * 160 + x / 2 * 4 + dot, line / 5);
          pixel |= (white ? 1 << (d3 - dot) : 0) | (x % 2 == 0 ? 1 << cp : 0);
        }
        pixel |= line % 5 == 1 && x >= 82 && x <= 83 ? 1 << load : 0;
        pixel |= line == 1 && x >= 81 && x <= 85 ? 1 << frm : 0;
        if (bits == 16) {
          expected.putShort((short) pixel);
        } else {
          expected.putInt(pixel);
        }
      }
    }
    assertThat(DpiFormat.bytesOf(noise, bits, DotOrder.D3_LEFT)).isEqualTo(expected.array());
  }

  /** So each scan is valid, and a write that is cut short can leave only other dots. */
  @ParameterizedTest
  @CsvSource({"16, D3_LEFT", "32, D0_LEFT"})
  void theTallBufferIsThreeScansInWhichNeighboursTakeTurns(int bits, DotOrder order) {
    PanelFrame noise = Pictures.greyNoise(3);
    var expected = ByteBuffer.allocate(88 * 3597 * bits / 8);
    for (int scan : new int[] {0, 1, 2}) {
      var dots = PanelFrame.of((x, y) -> (x + y + scan) % 3 < noise.level(x, y));
      expected.put(scan * 88 * 1200 * bits / 8, DpiFormat.bytesOf(dots, bits, order));
    }
    assertThat(DpiFormat.bytesOf(noise, bits, order, 4)).isEqualTo(expected.array());
  }

  @Test
  void aRowThatChangesOnlyInItsGreysIsWrittenToEveryScan() {
    var encoder = new DpiEncoder(VideoMode.TALL, PixelFormat.RGB565, 200, DotOrder.D3_LEFT);
    char[] lowBits = new char[20 * 240];
    lowBits[239 * 20] = 1;
    var writes = new ArrayList<List<Integer>>();
    encoder.encode(
        new Dots(new char[20 * 240], lowBits),
        (bytes, offset, length) -> writes.add(List.of(offset, length)));
    assertThat(writes)
        .containsExactly(List.of(239_000, 376), List.of(479_000, 376), List.of(719_000, 376));
  }

  @Test
  void eachRunOfChangedRowsIsOneWrite() {
    var encoder = new DpiEncoder(VideoMode.SHORT, PixelFormat.RGB565, 200, DotOrder.D3_LEFT);
    char[] cells = new char[20 * 240];
    for (int row : new int[] {0, 2, 3, 4, 239}) {
      cells[row * 20 + 19] = 1;
    }
    var writes = new ArrayList<List<Integer>>();
    DpiEncoder.Sink sink = (bytes, offset, length) -> writes.add(List.of(offset, length));
    assertThat(encoder.encode(new Dots(cells), sink)).isEqualTo(5);
    assertThat(encoder.encode(new Dots(cells.clone()), sink)).isZero();
    assertThat(writes)
        .containsExactly(List.of(0, 376), List.of(2_000, 2_376), List.of(239_000, 376));
  }
}
