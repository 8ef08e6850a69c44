package dev.pilcd.cli.replay;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.util.function.LongSupplier;

/** Tells how much of a stream has been read, in plain lines, once that takes a while. */
final class Progress extends FilterInputStream {
  private static final long FIRST_NANOS = 1_000_000_000;
  private static final long INTERVAL_NANOS = 3_000_000_000L;
  private static final long MEGABYTE = 1_000_000;

  private final long size;
  private final PrintWriter out;
  private final PrintWriter err;
  private final LongSupplier clock;
  private long done;
  private long due;

  /** Takes the stream's size, or 0 if that is unknown. */
  Progress(InputStream in, long size, PrintWriter out, PrintWriter err, LongSupplier clock) {
    super(in);
    this.size = size;
    this.out = out;
    this.err = err;
    this.clock = clock;
    due = clock.getAsLong() + FIRST_NANOS;
  }

  /** A named pipe that is opened as a file fails when it is asked this. */
  @Override
  public int available() {
    return 0;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    // The read may wait, and what has been decoded should not wait with it.
    out.flush();
    int count = in.read(buffer, offset, length);
    done += Math.max(count, 0);
    if (done >= MEGABYTE && clock.getAsLong() - due >= 0) {
      due = clock.getAsLong() + INTERVAL_NANOS;
      String share = size < done ? "" : " of " + size / MEGABYTE + " (" + 100 * done / size + "%)";
      err.println("pilcd: replayed " + done / MEGABYTE + " MB" + share);
    }
    return count;
  }
}
