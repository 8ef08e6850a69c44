package dev.pilcd.sim.recording;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.zip.GZIPInputStream;

/** A recording's bytes, unpacked if they are gzip. Packed data that is cut off simply ends. */
final class RecordingBytes extends InputStream {
  private static final int BUFFER = 1 << 16;

  private InputStream in;
  private long served;
  private boolean ended;
  private boolean cutOff;

  RecordingBytes(InputStream raw, String name) throws IOException {
    var peeking = new PushbackInputStream(new BufferedInputStream(raw, BUFFER), 2);
    byte[] magic = peeking.readNBytes(2);
    // A terminal reports its end once, and would make a second read wait.
    ended = magic.length < 2;
    peeking.unread(magic);
    in = peeking;
    if (!ended && magic[0] == 'P' && magic[1] == 'K') {
      throw new IllegalArgumentException(
          "The %s is a zip archive, such as a sigrok session (.sr), not VCD. Export it as VCD from"
                  .formatted(name)
              + " PulseView, or run: sigrok-cli -i FILE.sr -O vcd -o FILE.vcd");
    }
    if (!ended && magic[0] == 0x1F && magic[1] == (byte) 0x8B) {
      try {
        in = new GZIPInputStream(peeking, BUFFER);
      } catch (EOFException early) {
        ended = true;
      }
    }
  }

  boolean wasCutOff() {
    return cutOff;
  }

  /** Telling UTF-16 without a mark takes a second byte, and any recording has one. */
  @Override
  public int available() {
    return ended || served > 1 ? 0 : 1;
  }

  @Override
  public int read() throws IOException {
    var one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    try {
      int count = ended ? -1 : in.read(buffer, offset, length);
      ended = count < 0;
      served += Math.max(count, 0);
      return count;
    } catch (EOFException early) {
      cutOff = true;
      ended = true;
      return -1;
    }
  }
}
