package dev.pilcd.kg057.wave;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pilcd.bus.LineRequest;
import dev.pilcd.bus.mock.MockBus;
import dev.pilcd.kg057.DotOrder;
import dev.pilcd.kg057.Kg057Wiring;
import dev.pilcd.wave.Pulses;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The simulated pigpio lists any pulse whose masks lie on two pages as a misuse. */
class WaveMemoryTest {
  private static final Kg057Wiring WIRING = Kg057Wiring.DEFAULT;

  private final RowEncoder encoder = new RowEncoder(WIRING, DotOrder.D3_LEFT);

  @Property(tries = 25, seed = "79")
  void noPieceAtAnyPlaceHasAPulseAcrossPages(@ForAll long seed) {
    var random = new Random(seed);
    try (var bus = new MockBus()) {
      bus.claim(new LineRequest("test", WIRING.pins(), 0, 0), () -> {});
      var memory = new WaveMemory(bus.waves(), encoder);
      var pulses = new Pulses(2 * RowEncoder.SAFE_ROW_BLOCKS);

      for (RowPiece piece = piece(random);
          memory.hasRoomFor(1, piece.words());
          piece = piece(random)) {
        memory.push(piece.encode(encoder, pulses));
        assertThat(pulses.size()).isEqualTo(piece.playedBlocks() - 1);
      }

      assertThat(bus.misuses()).isEmpty();
    }
  }

  /** From blank, where the fast clock merges nearly every nibble, to noise. */
  private static RowPiece piece(Random random) {
    var cells = new char[random.nextBoolean() ? 20 : 1 + random.nextInt(20)];
    double busy = Math.pow(random.nextDouble(), 4);
    for (int i = 0; i < cells.length; i++) {
      cells[i] = random.nextDouble() < busy ? (char) random.nextInt() : 0;
    }
    RowPiece piece = RowPiece.of(new String(cells), RowPiece.Role.values()[random.nextInt(3)]);
    return switch (random.nextInt(4)) {
      case 0 -> piece.paddedBy(random.nextInt(9));
      case 1 -> piece.withBlocks(random.nextInt(160));
      default -> piece.withBlocks(0);
    };
  }
}
