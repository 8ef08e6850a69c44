package dev.pilcd.cli;

import java.util.List;

/** Writes a recording by hand, in nanoseconds. */
final class Vcd {
  private final StringBuilder text = new StringBuilder();
  private final List<String> names;
  private long time;

  /** Every line starts low. */
  Vcd(String comment, String channels) {
    names = List.of(channels.split(" "));
    text.append("$comment ").append(comment).append(" $end\n$timescale 1ns $end\n");
    names.forEach(name -> text.append("$var wire 1 " + idOf(name) + " " + name + " $end\n"));
    text.append("$enddefinitions $end\n#0\n");
    names.forEach(name -> set(name, 0));
  }

  static Vcd hd44780(String comment) {
    return new Vcd(comment, "RS R/W EN DB4 DB5 DB6 DB7").pass(1_000);
  }

  Vcd set(String name, int level) {
    text.append(level & 1).append(idOf(name)).append('\n');
    return this;
  }

  Vcd pass(long nanos) {
    time += nanos;
    text.append('#').append(time).append('\n');
    return this;
  }

  /** An HD44780 strobe of 2 us. Its lines change in the sample in which the last one ended. */
  Vcd nibble(int rs, int value) {
    set("RS", rs);
    for (int bit = 0; bit < 4; bit++) {
      set("DB" + (4 + bit), value >> bit);
    }
    return pass(1_000).set("EN", 1).pass(1_000).set("EN", 0);
  }

  Vcd write(String letters, long wait) {
    letters.chars().forEach(letter -> nibble(1, letter >> 4).nibble(1, letter).pass(wait));
    return this;
  }

  /** An FCD1621 frame in which DATA changes in the sample in which WR rises. */
  Vcd frame(String spacedBits, boolean dataAfterRise) {
    String bits = spacedBits.replace(" ", "");
    set("DATA", bits.charAt(0)).pass(4_000).set("nCS", 0).pass(4_000);
    for (int i = 0; i < bits.length(); i++) {
      set("/WR", 0).pass(4_000).set("/WR", 1);
      boolean lateSample = dataAfterRise && i == 0;
      pass(lateSample ? 1_000 : 0);
      set("DATA", bits.charAt(Math.min(dataAfterRise ? i + 1 : i, bits.length() - 1))).pass(4_000);
    }
    return set("nCS", 1).pass(4_000);
  }

  @Override
  public String toString() {
    return text.toString();
  }

  private char idOf(String name) {
    return (char) ('!' + names.indexOf(name));
  }
}
