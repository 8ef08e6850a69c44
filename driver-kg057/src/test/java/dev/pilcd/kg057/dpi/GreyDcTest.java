package dev.pilcd.kg057.dpi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pilcd.kg057.DotOrder;
import dev.pilcd.kg057.DpiFormat;
import dev.pilcd.kg057.PanelFrame;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Computes the DC figures of docs/internals/kg057-greys.md.
 *
 * <p>A dot lies between a row and a column. Its row is at the square root of 240 column voltages
 * while it is selected, and otherwise at 0. Its column is at plus or minus one for the dot of
 * whichever row is selected, so every dot of a column adds to the DC of all the others. The
 * polarity multiplies both. DC is in 240ths of the column voltage.
 */
class GreyDcTest {
  private static final int ROWS = 240;
  private static final int CYCLE = 3 * ROWS;
  private static final double ROW_VOLTAGE = Math.sqrt(ROWS);
  private static final double ROUNDING = 1e-9;
  private static final double[] WHITE = column(load -> true);
  private static final List<double[]> SHIPPED = List.of(encodedColumn(1), encodedColumn(2));
  private static final List<Polarity> LOCKING =
      IntStream.rangeClosed(1, 7).mapToObj(n -> new Polarity(18 * n, false)).toList();

  @Test
  void ifThePeriodIsTheRowsBetweenFlipsOnlyMultiplesOfNineLeaveMoreOnGrey() {
    assertThat(periods().filter(rows -> new Polarity(2 * rows, false).favoursWhite()))
        .containsExactly(9, 18, 27, 36, 45, 54, 63);
  }

  @Test
  void ifThePeriodIsAWholeWaveOnlyMultiplesOfEighteenDo() {
    assertThat(periods().filter(rows -> new Polarity(rows, false).favoursWhite()))
        .containsExactly(18, 36, 54);
  }

  @Test
  void ifThePanelAlsoFlipsWithEveryFrameNoneDoes() {
    assertThat(
            periods()
                .filter(
                    rows ->
                        new Polarity(rows, true).favoursWhite()
                            || new Polarity(2 * rows, true).favoursWhite()))
        .isEmpty();
  }

  @Test
  void whereTheyLockGreyHasAQuarterMore() {
    for (Polarity polarity : LOCKING) {
      assertThat(polarity.greyToWhite(SHIPPED)).isCloseTo(1.26, within(0.005));
    }
    assertThat(
            LOCKING.stream().mapToDouble(polarity -> polarity.worstDc(WHITE)).max().orElseThrow()
                / ROWS)
        .isCloseTo(0.0215, within(0.0001));
  }

  /** Three scans leave one choice for a dot: the scan in which its turn comes. */
  @Test
  void noPatternThatRepeatsWithinSixRowsDoesBetter() {
    double shipped = worstRatio(SHIPPED);
    for (int length = 4; length <= 6; length++) {
      // These lengths hold the shorter patterns too. The first turn is 0, as all phases are tried.
      for (int code = 0; code < Math.pow(3, length - 1); code++) {
        int digits = code;
        int[] turns =
            IntStream.range(0, length).map(row -> digits / (int) Math.pow(3, row) % 3).toArray();
        assertThat(worstRatio(candidate(turns)))
            .as(Arrays.toString(turns))
            .isGreaterThan(shipped - ROUNDING);
      }
    }
    assertThat(worstRatio(candidate(0, 1))).isCloseTo(2.8, within(0.05));
    assertThat(worstRatio(candidate(0))).isCloseTo(4.9, within(0.05));
  }

  private static IntStream periods() {
    return IntStream.rangeClosed(2, 64);
  }

  private static double worstRatio(List<double[]> greys) {
    return LOCKING.stream()
        .mapToDouble(polarity -> polarity.greyToWhite(greys))
        .max()
        .orElseThrow();
  }

  private static List<double[]> candidate(int... turns) {
    return IntStream.of(1, 2)
        .mapToObj(
            level -> column(load -> (turns[load % ROWS % turns.length] + load / ROWS) % 3 < level))
        .toList();
  }

  /** Reads the first column of a flat grey from the frame buffer: D3 in each row's first pixel. */
  private static double[] encodedColumn(int level) {
    byte[] buffer =
        DpiFormat.bytesOf(PanelFrame.ofLevels((x, y) -> level), 16, DotOrder.D3_LEFT, 4);
    return column(load -> buffer[load * 5 * 176 + 1] < 0);
  }

  private static double[] column(IntPredicate isWhiteAtLoad) {
    return IntStream.range(0, CYCLE)
        .mapToDouble(load -> isWhiteAtLoad.test(load) ? 1 : -1)
        .toArray();
  }

  /** A square wave that counts LOADs across frames. An odd one is positive for a row longer. */
  private static final class Polarity {
    /** For each phase that power-up may leave, the long-run mean at each LOAD of the grey cycle. */
    private final double[][] means;

    /** For each phase, the least and the most that a row's own voltage leaves. */
    private final DoubleSummaryStatistics[] rowDc;

    Polarity(int waveRows, boolean flipsWithFrames) {
      // Other phases only repeat these, some cycles later.
      int phases = BigInteger.valueOf(waveRows).gcd(BigInteger.valueOf(2 * CYCLE)).intValue();
      int cycles = 2 * waveRows / phases;
      means = new double[phases][CYCLE];
      rowDc = new DoubleSummaryStatistics[phases];
      for (int phase = 0; phase < phases; phase++) {
        double[] mean = means[phase];
        for (int load = 0; load < cycles * CYCLE; load++) {
          boolean positive = 2 * ((load + phase) % waveRows) < waveRows;
          boolean flipped = flipsWithFrames && load / ROWS % 2 == 1;
          mean[load % CYCLE] += (positive != flipped ? 1.0 : -1.0) / cycles;
        }
        rowDc[phase] =
            IntStream.range(0, ROWS)
                .mapToDouble(
                    row -> ROW_VOLTAGE * (mean[row] + mean[row + ROWS] + mean[row + 2 * ROWS]) / 3)
                .summaryStatistics();
      }
    }

    boolean favoursWhite() {
      return SHIPPED.stream().anyMatch(grey -> worstDc(grey) > worstDc(WHITE) + ROUNDING);
    }

    double greyToWhite(List<double[]> greys) {
      return Math.max(worstDc(greys.get(0)), worstDc(greys.get(1))) / worstDc(WHITE);
    }

    /** Returns the DC on a column's worst dot, in the worst phase. */
    double worstDc(double[] column) {
      double worst = 0;
      for (int phase = 0; phase < means.length; phase++) {
        double columnDc = 0;
        for (int load = 0; load < CYCLE; load++) {
          columnDc += means[phase][load] * column[load];
        }
        worst =
            Math.max(
                worst,
                Math.max(
                    rowDc[phase].getMax() + columnDc / 3, -(rowDc[phase].getMin() + columnDc / 3)));
      }
      return worst;
    }
  }
}
