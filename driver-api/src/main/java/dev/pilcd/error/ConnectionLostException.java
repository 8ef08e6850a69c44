package dev.pilcd.error;

import org.jspecify.annotations.Nullable;

/**
 * The way to the display is gone for now: pigpiod has stopped, or a backpack does not answer. An
 * open display reconnects by itself, and then shows what the failed call meant to show.
 */
public final class ConnectionLostException extends DisplayException {
  private static final long serialVersionUID = 1;

  /** Takes what went wrong and what to do about it, each as a sentence, and the fault behind it. */
  public ConnectionLostException(String problem, String cure, @Nullable Throwable cause) {
    super(problem, cure, cause);
  }
}
