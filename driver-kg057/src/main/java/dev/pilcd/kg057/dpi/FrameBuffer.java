package dev.pilcd.kg057.dpi;

import static dev.pilcd.internal.SafeText.quote;
import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.pilcd.error.DisplayException;
import dev.pilcd.internal.Cleanup;
import dev.pilcd.internal.SafeText;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A frame buffer that is open for one panel alone. It writes through no channel, since an interrupt
 * of the writing thread would close one.
 */
final class FrameBuffer implements DpiEncoder.Sink {
  private static final Logger LOG = LoggerFactory.getLogger(FrameBuffer.class);
  private static final String UNBLANK = "0";
  private static final String POWER_DOWN = "4";

  /** A file lock keeps only other processes out, and closing a second handle would drop it. */
  private static final Set<Path> IN_USE = ConcurrentHashMap.newKeySet();

  private final Path device;
  private final Path blank;
  private final RandomAccessFile file;

  private FrameBuffer(Path device, Path blank) {
    this.device = device;
    this.blank = blank;
    try {
      file = new RandomAccessFile(device.toFile(), "rw");
    } catch (IOException failure) {
      throw new DisplayException(
          "Cannot open the frame buffer: " + reason(failure),
          "For permission, run 'sudo usermod -aG video $USER' and log in again.",
          failure);
    }
  }

  /** Opens and locks the device, and writes nothing. */
  static FrameBuffer open(Path device, Path blank) {
    if (!IN_USE.add(device)) {
      throw new IllegalArgumentException(
          quote(device) + " already scans a KG057. Close that panel.");
    }
    FrameBuffer buffer;
    try {
      buffer = new FrameBuffer(device, blank);
    } catch (RuntimeException failure) {
      IN_USE.remove(device);
      throw failure;
    }
    try {
      buffer.requireBlankWritable();
      buffer.lock();
      return buffer;
    } catch (RuntimeException failure) {
      throw Cleanup.after(failure, buffer::close);
    }
  }

  private void requireBlankWritable() {
    if (!Files.isWritable(blank)) {
      throw new DisplayException(
          "Cannot write " + quote(blank) + ", which starts the scan.",
          "Run as root, or give it to the group video with the udev rule in docs/kg057-dpi.md.");
    }
  }

  private void lock() {
    try {
      if (file.getChannel().tryLock() == null) {
        throw new DisplayException(
            "Another program scans a KG057 from " + quote(device) + ".", "Stop it first.");
      }
    } catch (IOException unsupported) {
      LOG.debug("The frame buffer cannot be locked", unsupported);
    }
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    try {
      file.seek(offset);
      file.write(bytes, offset, length);
    } catch (IOException failure) {
      throw failed(device, failure);
    }
  }

  /** Starts the output, or leaves it running. */
  void startOutput() {
    writeBlank(UNBLANK);
  }

  void stopOutput() {
    writeBlank(POWER_DOWN);
  }

  private void writeBlank(String level) {
    try (var out = new FileOutputStream(blank.toFile())) {
      out.write(level.getBytes(US_ASCII));
    } catch (IOException failure) {
      throw failed(blank, failure);
    }
  }

  void close() {
    try {
      file.close();
    } catch (IOException failure) {
      throw failed(device, failure);
    } finally {
      IN_USE.remove(device);
    }
  }

  private static DisplayException failed(Path path, IOException failure) {
    return new DisplayException(
        "Cannot write " + quote(path) + ": " + reason(failure),
        "Look for the display driver's messages in dmesg.",
        failure);
  }

  private static String reason(IOException failure) {
    return SafeText.messageOf(failure) + ".";
  }
}
