package dev.pilcd.bus.i2c;

import static dev.pilcd.bus.i2c.Addresses.hex;

import dev.pilcd.error.DisplayException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Finds an expander's address and type by reading alone. */
final class Detection {
  private static final int MCP23008_REGISTERS = 11;
  private static final String CHECK_WIRES =
      "Check the backpack's power and ground, and that SDA and SCL are not swapped.";

  private Detection() {}

  static int address(I2cAdapter adapter, ExpanderSettings settings) {
    if (settings.address().isPresent()) {
      return settings.address().getAsInt();
    }
    I2cScan scan = I2cScan.of(adapter);
    ExpanderType type = settings.type().orElse(ExpanderType.PCF8574);
    List<Integer> found = scan.answering().stream().filter(a -> Addresses.suits(type, a)).toList();
    if (found.isEmpty()) {
      String sought = type == ExpanderType.MCP23008 ? "MCP23008" : "backpack";
      throw new DisplayException(
          "No %s answers on %s. %s".formatted(sought, adapter.name(), describe(scan)), CHECK_WIRES);
    }
    if (found.size() > 1) {
      throw new DisplayException(
          "Several devices answer on %s: %s.".formatted(adapter.name(), hex(found)),
          "Give the backpack's address; it is the one that goes when you unplug the backpack.");
    }
    return found.get(0);
  }

  static ExpanderType type(I2cAdapter adapter, int address, ExpanderSettings settings) {
    // A PCF8574 repeats its port, while an MCP23008 goes round its registers unless SEQOP is set.
    var bytes =
        new byte[Addresses.suits(ExpanderType.MCP23008, address) ? 2 * MCP23008_REGISTERS : 1];
    requireAnswer(adapter, address, adapter.read(address, bytes, bytes.length));
    if (!showsRegisters(bytes)) {
      return settings.type().orElse(ExpanderType.PCF8574);
    }
    if (settings.type().orElse(ExpanderType.MCP23008) != ExpanderType.MCP23008) {
      throw new DisplayException(
          "The chip at %s on %s reads as an MCP23008, not a PCF8574."
              .formatted(hex(address), adapter.name()),
          "Choose the MCP23008 backpack, or another address.");
    }
    return ExpanderType.MCP23008;
  }

  private static boolean showsRegisters(byte[] bytes) {
    int half = bytes.length / 2;
    return IntStream.range(0, half).anyMatch(i -> bytes[i] != bytes[0])
        && Arrays.equals(bytes, 0, half, bytes, half, bytes.length);
  }

  private static void requireAnswer(I2cAdapter adapter, int address, I2cAdapter.Outcome outcome) {
    if (outcome == I2cAdapter.Outcome.HELD_BY_KERNEL) {
      throw I2cDevice.heldByKernel(adapter, address);
    }
    if (outcome == I2cAdapter.Outcome.NO_ANSWER) {
      I2cScan scan = I2cScan.of(adapter);
      throw new DisplayException(
          "Nothing answers at %s on %s. %s".formatted(hex(address), adapter.name(), describe(scan)),
          scan.answering().isEmpty()
              ? CHECK_WIRES
              : "Give the backpack's address, or leave it out.");
    }
  }

  private static String describe(I2cScan scan) {
    String answers =
        scan.answering().isEmpty()
            ? "All of 0x20 to 0x27 and 0x38 to 0x3F are silent."
            : "An answer came from " + hex(scan.answering()) + ".";
    return scan.heldByKernel().isEmpty()
        ? answers
        : answers + " A kernel driver holds " + hex(scan.heldByKernel()) + ".";
  }
}
