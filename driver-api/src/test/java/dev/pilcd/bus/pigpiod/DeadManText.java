package dev.pilcd.bus.pigpiod;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.util.Arrays;

/** The real dead-man script, for tests in other packages to hand to other clients. */
public final class DeadManText {
  public static final String SCRIPT = DeadManScript.TEXT;

  /** For token 7, pin 4 and a period of 20 ms. */
  public static final String PARAMETERS =
      Arrays.stream(DeadManScript.parameters(7, 4, Duration.ofMillis(20)))
          .mapToObj(Integer::toString)
          .collect(joining(" "));

  private DeadManText() {}
}
