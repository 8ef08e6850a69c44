package dev.pilcd.kg057.wave;

import static dev.pilcd.kg057.scan.Dots.HEIGHT;

import dev.pilcd.wave.Pulses;
import dev.pilcd.wave.WaveChain;
import dev.pilcd.wave.WaveEngine;
import dev.pilcd.wave.WaveMemoryException;
import dev.pilcd.wave.WaveMode;
import java.util.HashMap;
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
  private final Heartbeat heartbeat;
  private final int idleWave;
  private final Map<Piece, Integer> waves = new HashMap<>();
  private final Pulses pulses = new Pulses(2 * RowEncoder.SAFE_ROW_BLOCKS);

  ResidentScan(WaveEngine engine, RowEncoder encoder, Heartbeat heartbeat, int idleWave) {
    this.heartbeat = heartbeat;
    this.engine = engine;
    this.encoder = encoder;
    this.idleWave = idleWave;
  }

  /** Builds what the plan lacks, if possible while the old picture still plays, and starts it. */
  void show(ResidentPlan plan) {
    Set<Piece> pieces = plan.pieces();
    if (!tryToBuild(pieces)) {
      engine.send(idleWave, WaveMode.REPEAT);
      keepOnly(pieces);
      if (!tryToBuild(pieces)) {
        // pigpio reuses a gap only for a wave of the very same size.
        keepOnly(Set.of());
        build(pieces);
      }
    }
    var chain = new WaveChain().loopStart().wave(idleWave).loopTimes(HEIGHT).loopStart();
    plan.rows().forEach(row -> append(row, chain));
    engine.play(chain.loopForever());
    keepOnly(pieces);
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
    keepOnly(Set.of());
  }

  private boolean tryToBuild(Set<Piece> pieces) {
    try {
      build(pieces);
      return true;
    } catch (WaveMemoryException full) {
      return false;
    }
  }

  private void build(Set<Piece> pieces) {
    for (Piece piece : pieces) {
      if (!waves.containsKey(piece)) {
        if (waves.containsValue(WaveEngine.MAX_WAVES - 1)) {
          throw new WaveMemoryException("wave ids");
        }
        heartbeat.beat();
        waves.put(piece, engine.create(piece.encode(encoder, pulses)));
      }
    }
  }

  private void keepOnly(Set<Piece> pieces) {
    for (var each = waves.entrySet().iterator(); each.hasNext(); ) {
      Map.Entry<Piece, Integer> wave = each.next();
      if (!pieces.contains(wave.getKey())) {
        heartbeat.beat();
        engine.delete(wave.getValue());
        each.remove();
      }
    }
  }
}
