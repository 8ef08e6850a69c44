package dev.pilcd.kg057.wave;

import static dev.pilcd.kg057.scan.Dots.HEIGHT;

import dev.pilcd.wave.Pulses;
import dev.pilcd.wave.WaveChain;
import dev.pilcd.wave.WaveEngine;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Keeps a frame in wave memory, as a chain that loops for ever.
 *
 * <p>A new chain cuts off the old one with some row still selected. So it starts with a frame of
 * idle rows, which shifts that selection off the glass before FRM makes a new one.
 */
final class ResidentScan {
  /** The idle row, the end of its loop, and the end of the frame's loop. */
  static final int ENTRIES_BESIDE_FRAME = 3;

  private final WaveEngine engine;
  private final RowEncoder encoder;
  private final WaveMemory memory;
  private final ScanWatch watch;

  /**
   * The pieces in wave memory, from the bottom up. Those of earlier pictures stay while they fit.
   */
  private final Map<RowPiece, Integer> waves = new LinkedHashMap<>();

  private final Pulses pulses = new Pulses(2 * RowEncoder.SAFE_ROW_BLOCKS);

  ResidentScan(WaveEngine engine, RowEncoder encoder, WaveMemory memory, ScanWatch watch) {
    this.engine = engine;
    this.encoder = encoder;
    this.memory = memory;
    this.watch = watch;
  }

  /** Builds what the plan lacks, if possible while the old picture still plays, and starts it. */
  void show(ResidentPlan plan) {
    Set<RowPiece> pieces = plan.pieces();
    List<RowPiece> missing = pieces.stream().filter(piece -> !waves.containsKey(piece)).toList();
    if (!memory.hasRoomFor(missing.size(), missing.stream().mapToInt(RowPiece::words).sum())) {
      // What both pictures share is built first, and so is likely to stay the next time.
      List<RowPiece> shared = waves.keySet().stream().filter(pieces::contains).toList();
      watch.playIdle();
      keepBottom((int) waves.keySet().stream().takeWhile(pieces::contains).count());
      shared.forEach(this::build);
    }
    missing.forEach(this::build);
    var chain = new WaveChain().loopStart().wave(WaveMemory.IDLE_ROW).loopTimes(HEIGHT).loopStart();
    plan.rows().forEach(row -> append(row, chain));
    engine.play(chain.loopForever());
    // The first row is no sign of health: on its own it would select every row.
    var signs = new BitSet();
    pieces.stream().skip(1).forEach(piece -> signs.set(Objects.requireNonNull(waves.get(piece))));
    watch.expect(signs::get);
  }

  private void append(PlannedRow row, WaveChain chain) {
    if (row.isLoop()) {
      chain.loopStart();
    }
    row.pieces().forEach(piece -> chain.wave(Objects.requireNonNull(waves.get(piece))));
    if (row.isLoop()) {
      chain.loopTimes(row.times());
    }
  }

  /** Frees the memory of the frame. Its chain must not be playing. */
  void discard() {
    keepBottom(0);
  }

  private void build(RowPiece piece) {
    if (!waves.containsKey(piece)) {
      watch.check();
      waves.put(piece, memory.push(piece.encode(encoder, pulses)));
    }
  }

  private void keepBottom(int count) {
    for (int i = count; i < waves.size(); i++) {
      watch.check();
      memory.pop();
    }
    waves.values().removeIf(wave -> wave > count);
  }
}
