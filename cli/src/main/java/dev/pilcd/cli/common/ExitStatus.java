package dev.pilcd.cli.common;

/** The command's exit statuses. Scripts depend on them. */
public final class ExitStatus {
  /** The work is done. */
  public static final int DONE = 0;

  /** A hardware or I/O fault. */
  public static final int FAULT = 1;

  /** Wrong usage or input. No pin has moved. */
  public static final int WRONG_INPUT = 2;

  /** A simulated chip saw its datasheet violated. */
  public static final int VIOLATIONS = 3;

  private ExitStatus() {}
}
