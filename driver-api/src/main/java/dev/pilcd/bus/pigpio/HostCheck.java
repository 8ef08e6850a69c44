package dev.pilcd.bus.pigpio;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.pilcd.error.DisplayException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds out beforehand why pigpio would not start: it gives one error number for every cause. */
final class HostCheck {
  private static final int LONGEST_FILE_BYTES = 4_096;
  private static final Pattern EFFECTIVE_USER = Pattern.compile("(?m)^Uid:\\s+\\d+\\s+(\\d+)");
  private static final Pattern PROCESS_ID = Pattern.compile("\\d{1,9}");

  private HostCheck() {}

  /** Throws unless pigpio can start on the machine whose file system begins at {@code root}. */
  static void requireUsable(Path root) {
    String board = read(root.resolve("proc/device-tree/compatible"));
    if (!board.contains("raspberrypi,")) {
      throw new DisplayException(
          "This machine is not a Raspberry Pi, so pigpio cannot run here.",
          "Use the simulator, or reach a Pi through the pigpiod bus.");
    }
    if (board.contains("bcm2712")) {
      throw new DisplayException("pigpio does not run on a Pi 5.", "Use the pi4j bus.");
    }
    String holder = read(root.resolve("var/run/pigpio.pid")).strip();
    if (PROCESS_ID.matcher(holder).matches() && Files.exists(root.resolve("proc/" + holder))) {
      throw new DisplayException(
          "pigpiod or another program is already running pigpio, as process " + holder + ".",
          "Use the pigpiod bus, or stop the daemon with: sudo systemctl stop pigpiod.");
    }
    Matcher user = EFFECTIVE_USER.matcher(read(root.resolve("proc/self/status")));
    if (user.find() && !user.group(1).equals("0")) {
      throw new DisplayException(
          "pigpio needs root inside this process.",
          "Run the program with sudo, or use the pigpiod or pi4j bus.");
    }
  }

  /** Returns the start of a file, or nothing if it cannot be read. */
  private static String read(Path file) {
    try (InputStream in = new FileInputStream(file.toFile())) {
      return new String(in.readNBytes(LONGEST_FILE_BYTES), ISO_8859_1);
    } catch (IOException absent) {
      return "";
    }
  }
}
