package dev.pilcd.kg057.dpi;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;

/**
 * Opens the kernel's files for writing. No channel is used, since an interrupt of the writing
 * thread would close one.
 */
@FunctionalInterface
public interface FileOpener {
  /** The files themselves, where tests of faults put stand-ins. */
  FileOpener SYSTEM = path -> new RandomAccessFile(path.toFile(), "rw");

  /** Opens the frame buffer, or one of its attributes. */
  RandomAccessFile open(Path path) throws IOException;
}
