package dev.pilcd.bus.i2c;

import dev.pilcd.error.DisplayException;
import dev.pilcd.internal.host.Host;
import dev.pilcd.internal.host.HostFiles;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalInt;

/** What /dev, /proc and /sys, under some root, say about an I2C bus. */
record I2cHost(Path root, int bus) {
  String name() {
    return "/dev/i2c-" + bus;
  }

  /** Returns the device, once it is known to exist: opening would create a missing one. */
  Path requireDevice() {
    Host host = Host.at(root);
    // On a PC these buses lead to memory modules and monitors, which are better not probed.
    if (!host.isPi()) {
      throw new DisplayException(
          "This machine is not a Raspberry Pi.", "Use the simulator, or run this on the Pi.");
    }
    // Loading ARMv7 code there could kill the JVM instead of throwing.
    if (host.isArmV6()) {
      throw new DisplayException(
          "Pi4J's I2C needs ARMv7, and this Pi is an ARMv6.",
          "Use a later Pi, or wire the display to GPIO pins and use the pigpiod bus.");
    }
    Path device = root.resolve("dev/i2c-" + bus);
    if (!Files.exists(device)) {
      throw new DisplayException("There is no " + name() + ".", cureForNoDevice());
    }
    return device;
  }

  private String cureForNoDevice() {
    return bus != 1 && Files.exists(root.resolve("dev/i2c-1"))
        ? "Header pins 3 and 5 are bus 1; other buses need a dtoverlay line in config.txt."
        : "Turn I2C on with 'sudo raspi-config nonint do_i2c 0'; header pins 3 and 5 are bus 1."
            + " In a container, pass the device through.";
  }

  /** Returns the rate in the device tree, a big-endian 32-bit cell. */
  OptionalInt hertz() {
    byte[] cell =
        new HostFiles(root).bytes("sys/bus/i2c/devices/i2c-" + bus + "/of_node/clock-frequency");
    int hertz = cell.length == Integer.BYTES ? ByteBuffer.wrap(cell).getInt() : 0;
    return hertz >= ExpanderSettings.SLOWEST_HERTZ && hertz <= ExpanderSettings.FASTEST_HERTZ
        ? OptionalInt.of(hertz)
        : OptionalInt.empty();
  }
}
