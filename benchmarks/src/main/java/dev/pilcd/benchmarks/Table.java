package dev.pilcd.benchmarks;

import java.util.Locale;

/** A Markdown table under a heading. */
final class Table {
  private final StringBuilder text = new StringBuilder();

  Table(String heading, String... columns) {
    text.append("### ").append(heading).append("\n\n");
    add(columns);
    text.append("|---".repeat(columns.length)).append("|\n");
  }

  static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  static String micros(double nanos) {
    return format("%,.0f us", nanos / 1_000);
  }

  static String verdict(String target, boolean met) {
    return target + (met ? ": met" : ": **missed**");
  }

  void add(String... cells) {
    text.append("| ").append(String.join(" | ", cells)).append(" |\n");
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
