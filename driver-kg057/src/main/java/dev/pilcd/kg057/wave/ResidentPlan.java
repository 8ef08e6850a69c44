package dev.pilcd.kg057.wave;

import static dev.pilcd.kg057.scan.Dots.CELLS_PER_ROW;
import static java.util.function.Function.identity;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A frame as a chain of shared waves.
 *
 * @param rows the pieces of each of the 240 rows
 */
record ResidentPlan(List<List<Piece>> rows) {
  List<Piece> entries() {
    return rows.stream().flatMap(List::stream).toList();
  }

  Set<Piece> pieces() {
    return rows.stream().flatMap(List::stream).collect(toCollection(LinkedHashSet::new));
  }

  int words() {
    return pieces().stream().mapToInt(Piece::words).sum();
  }

  double rowNanos(DmaTiming timing) {
    double blocks = rows.stream().mapToInt(ResidentPlan::blocksOf).average().orElseThrow();
    return blocks * timing.blockNanos() + timing.rowNanos(0, rows.get(0).get(0).delayMicros());
  }

  /** Returns the plan with its heaviest rows uncut, since each cut makes a row longer. */
  ResidentPlan withHeavyRowsWhole(DmaTiming timing) {
    int blocks = new ResidentPlan(rows.stream().map(ResidentPlan::joined).toList()).pace(timing);
    return new ResidentPlan(
        rows.stream().map(row -> fewestBlocksOf(row) > blocks ? joined(row) : row).toList());
  }

  /** Returns the plan with the fast clock: every row as long as the heaviest has to be. */
  ResidentPlan shortened(DmaTiming timing) {
    int blocks = pace(timing);
    Map<Piece, Long> uses = entries().stream().collect(groupingBy(identity(), counting()));
    var resized = new ArrayList<List<Piece>>();
    for (List<Piece> row : rows) {
      // The jump back to the first row takes a block of the last one's time.
      resized.add(resize(row, resized.size() == rows.size() - 1 ? blocks - 1 : blocks, uses));
    }
    return new ResidentPlan(resized);
  }

  private int pace(DmaTiming timing) {
    int heaviest = rows.stream().mapToInt(ResidentPlan::fewestBlocksOf).max().orElseThrow();
    return Math.max(timing.shortestRowBlocks(), heaviest);
  }

  /** Returns the plan slowed down, should this Pi's DMA be too fast for the panel. */
  ResidentPlan limited(DmaTiming timing) {
    int delay = timing.leastDelayMicros(blocksOf(rows.get(0)));
    return new ResidentPlan(
        rows.stream()
            .map(row -> row.stream().map(piece -> piece.withDelay(delay)).toList())
            .toList());
  }

  /**
   * Gives each piece a share that depends on its width alone, so shared pieces stay shared. The
   * least shared piece then makes up the difference.
   */
  private static List<Piece> resize(List<Piece> row, int target, Map<Piece, Long> uses) {
    var sized = new ArrayList<Piece>();
    for (Piece piece : row) {
      sized.add(piece.withBlocks(target * piece.cells().length() / CELLS_PER_ROW - 1));
    }
    IntStream.range(0, row.size())
        .boxed()
        .sorted(Comparator.comparing(i -> uses.getOrDefault(row.get(i), 0L)))
        .forEachOrdered(
            i -> {
              Piece piece = sized.get(i);
              sized.set(i, piece.withBlocks(piece.blocks() + target - blocksOf(sized)));
            });
    return sized;
  }

  private static List<Piece> joined(List<Piece> row) {
    return List.of(Piece.of(row.stream().map(Piece::cells).collect(joining()), row.get(0).role()));
  }

  private static int fewestBlocksOf(List<Piece> row) {
    return row.stream().mapToInt(piece -> piece.withBlocks(0).playedBlocks()).sum();
  }

  private static int blocksOf(List<Piece> row) {
    return row.stream().mapToInt(Piece::playedBlocks).sum();
  }
}
