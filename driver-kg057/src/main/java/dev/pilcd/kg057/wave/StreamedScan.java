package dev.pilcd.kg057.wave;

import static dev.pilcd.kg057.scan.Dots.CELLS_PER_ROW;
import static dev.pilcd.kg057.scan.Dots.HEIGHT;

import dev.pilcd.kg057.scan.Dots;
import dev.pilcd.time.BusClock;
import dev.pilcd.wave.Pulses;

/**
 * Builds a frame piece by piece, just ahead of the DMA, and allocates nothing while it does.
 *
 * <p>The pieces of a frame hold rows 1 to 239, and then row 0 of the next frame, which raises FRM.
 * The first frame is black and has no FRM before it, so it shifts out whatever row was selected.
 */
final class StreamedScan {
  static final int ROWS_PER_PIECE = 15;
  static final int PIECES_PER_FRAME = HEIGHT / ROWS_PER_PIECE;

  /** One row a frame is two blocks longer than the rest, which must stay within 2%. */
  private static final int FEWEST_ROW_BLOCKS = 102;

  private static final int POLLS_PER_PIECE = 3;

  /**
   * A picture to stream.
   *
   * @param dots its dots
   * @param rowBlocks the length of each of its rows
   */
  record Picture(Dots dots, int rowBlocks) {
    static Picture of(Dots dots, DmaTiming timing, boolean fastClock) {
      int blocks =
          fastClock
              ? Math.max(FEWEST_ROW_BLOCKS, timing.shortestRowBlocks())
              : RowEncoder.SAFE_ROW_BLOCKS;
      for (int from = 0; fastClock && from < dots.cells().length; from += CELLS_PER_ROW) {
        int fewest = RowEncoder.fewestBlocks(dots.cells(), from, from + CELLS_PER_ROW);
        blocks = Math.max(blocks, RowEncoder.LOAD_BLOCKS + fewest);
      }
      return new Picture(dots, Math.min(blocks, RowEncoder.SAFE_ROW_BLOCKS));
    }
  }

  private final BusClock clock;
  private final RowEncoder encoder;
  private final DmaTiming timing;
  private final WaveQueue queue;
  private final EncodedRows rows;
  private final StreamPacer pacer;
  private final Pulses piece = new Pulses(ROWS_PER_PIECE * RowEncoder.SAFE_ROW_BLOCKS + 1);

  private Picture current;
  private Picture next;
  private Picture wanted;
  private long built;
  private long shownAfter;
  private int rowBlocks;
  private int delayMicros;
  private long underruns;
  private boolean ranDry;

  /** Prepares a stream that will follow the wave that is repeating now. */
  StreamedScan(WaveQueue queue, BusClock clock, RowEncoder encoder, DmaTiming timing) {
    this.clock = clock;
    this.encoder = encoder;
    this.timing = timing;
    this.queue = queue;
    this.rows = new EncodedRows(encoder);
    this.pacer = new StreamPacer(timing);
    this.wanted = Picture.of(Dots.BLACK, timing, /* fastClock= */ true);
    this.current = wanted;
    this.next = wanted;
  }

  /** Changes the picture between two frames. */
  void show(Picture picture) {
    wanted = picture;
    long framesStarted = (built + PIECES_PER_FRAME - 1) / PIECES_PER_FRAME;
    // One frame ends with its first row, the next shows it, and a further LOAD latches its last.
    shownAfter = (framesStarted + 2) * PIECES_PER_FRAME + 1;
  }

  long nanosUntilShown() {
    return Math.max(0, shownAfter - queue.finished()) * pieceNanos();
  }

  /** Queues a piece if there is room. Returns the time until the next call. */
  long feed() {
    long start = clock.nanoTime();
    queue.deleteFinished();
    if (!queue.isFull()) {
      int index = (int) (built % PIECES_PER_FRAME);
      if (index == 0) {
        startFrame();
      }
      assemble(index);
      // The queue starts empty, but a repeat within the first, black frame changes nothing.
      if (!queue.add(piece, pieceNanos()) && built >= PIECES_PER_FRAME) {
        underruns++;
        ranDry = true;
      }
      built++;
      pacer.built(index, clock.nanoTime() - start);
    }
    return queue.isFull() ? pieceNanos() / POLLS_PER_PIECE : 0;
  }

  private void startFrame() {
    current = next;
    next = wanted;
    rowBlocks = Math.max(current.rowBlocks, next.rowBlocks);
    delayMicros = pacer.nextDelayMicros(rowBlocks, ranDry);
    ranDry = false;
  }

  private void assemble(int index) {
    piece.clear();
    boolean last = index == PIECES_PER_FRAME - 1;
    if (last) {
      // Should it repeat, its own FRM must not reach its first LOAD.
      encoder.lowerFrm(piece);
    }
    for (int i = 1; i <= ROWS_PER_PIECE; i++) {
      int row = (index * ROWS_PER_PIECE + i) % HEIGHT;
      int rowStart = piece.size();
      piece.addAll(rows.row(row == 0 ? next.dots : current.dots, row, rowBlocks));
      encoder.setRowDelay(rowStart, delayMicros, piece);
    }
    if (last) {
      encoder.raiseFrmAtEnd(piece);
    }
  }

  private long pieceNanos() {
    return (long) (ROWS_PER_PIECE * rowNanos());
  }

  double rowNanos() {
    return timing.rowNanos(rowBlocks, delayMicros);
  }

  long underruns() {
    return underruns;
  }

  /** Frees the memory of the stream. DMA must have been sent elsewhere. */
  void discard() {
    queue.discard();
  }
}
