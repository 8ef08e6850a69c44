package dev.pilcd.internal.text;

/** Wrong input whose cure names keys, which the command knows as options of the same names. */
public final class OptionException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final String forCommandLine;

  /** Takes the message as the command gives it. The library's has no dashes before the keys. */
  public OptionException(String forCommandLine) {
    super(forCommandLine.replaceAll("(?<![^ ])--(?=[a-z])", ""));
    this.forCommandLine = forCommandLine;
  }

  /** Returns the message with its options. */
  public String forCommandLine() {
    return forCommandLine;
  }
}
