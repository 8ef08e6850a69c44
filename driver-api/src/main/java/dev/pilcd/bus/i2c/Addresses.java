package dev.pilcd.bus.i2c;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The addresses that an expander can have, and how messages write them. */
final class Addresses {
  static final List<Integer> ALL =
      IntStream.concat(IntStream.rangeClosed(0x20, 0x27), IntStream.rangeClosed(0x38, 0x3F))
          .boxed()
          .toList();

  private Addresses() {}

  static boolean suits(ExpanderType type, int address) {
    return ALL.contains(address) && (type == ExpanderType.PCF8574 || address <= 0x27);
  }

  static void require(int address) {
    if (!ALL.contains(address)) {
      throw new IllegalArgumentException(
          "%s is no expander's address. Use 0x20 to 0x27, or 0x38 to 0x3F.%s"
              .formatted(hex(address), hint(address)));
    }
  }

  private static String hint(int address) {
    String digits = Integer.toHexString(address);
    if (digits.matches("[0-9]{2}") && ALL.contains(Integer.parseInt(digits))) {
      return " If %s is decimal, write %s.".formatted(digits, hex(Integer.parseInt(digits)));
    }
    return ALL.contains(address >> 1)
        ? " If it includes the read/write bit, write " + hex(address >> 1) + "."
        : "";
  }

  static String hex(int address) {
    return "0x%02X".formatted(address);
  }

  static String hex(List<Integer> addresses) {
    return addresses.stream().map(Addresses::hex).collect(Collectors.joining(", "));
  }
}
