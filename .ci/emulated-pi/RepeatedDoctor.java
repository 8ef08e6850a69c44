package dev.pilcd.cli;

import java.io.PrintWriter;
import java.io.StringWriter;

/** Runs {@code pilcd doctor} until it finishes in time, which a cold emulated JVM may not. */
public final class RepeatedDoctor {
  private static final int MOST_ROUNDS = 20;

  private RepeatedDoctor() {}

  /** Prints the last round's report, and exits with its status. */
  public static void main(String[] args) {
    for (int round = 1; ; round++) {
      var report = new StringWriter();
      var out = new PrintWriter(report);
      int status = Main.run(CommandTree.forArguments("doctor"), out, out, "doctor");
      if (round == MOST_ROUNDS || !report.toString().contains("did not finish in time")) {
        System.out.print(report);
        System.exit(status);
      }
    }
  }
}
