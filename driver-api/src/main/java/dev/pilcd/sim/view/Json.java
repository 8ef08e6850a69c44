package dev.pilcd.sim.view;

import static java.util.stream.Collectors.joining;

import dev.pilcd.internal.text.SafeText;
import java.util.Arrays;
import java.util.stream.Stream;

/** The little JSON that the page needs. */
final class Json {
  private Json() {}

  /** Quotes text. Line breaks stay, and other invisible characters are spelled out. */
  static String string(String text) {
    return Arrays.stream(text.split("\n", -1))
        .map(line -> SafeText.escape(line).replace("\\", "\\\\").replace("\"", "\\\""))
        .collect(joining("\\n", "\"", "\""));
  }

  /** Joins values that are JSON already. */
  static String array(Stream<String> values) {
    return values.collect(joining(",", "[", "]"));
  }
}
