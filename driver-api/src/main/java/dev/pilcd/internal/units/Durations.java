package dev.pilcd.internal.units;

import static dev.pilcd.internal.text.SafeText.quote;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the times that options and wiring files take. */
public final class Durations {
  private static final Pattern TIME =
      Pattern.compile("(\\d{1,9}(?:\\.\\d{1,9})?|\\.\\d{1,9}) ?(ms|s)?", Pattern.CASE_INSENSITIVE);

  private Durations() {}

  /** Reads {@code 250ms}, {@code 1.5s}, or a bare number of seconds. */
  public static Duration parse(String text) {
    Matcher time = TIME.matcher(text.strip());
    if (!time.matches()) {
      throw new IllegalArgumentException(
          quote(text) + " is not a time. Write it like 2, 1.5s or 250ms, with at most 9 digits.");
    }
    int nanosExponent = "ms".equalsIgnoreCase(time.group(2)) ? 6 : 9;
    return Duration.ofNanos(
        new BigDecimal(time.group(1)).movePointRight(nanosExponent).longValue());
  }
}
