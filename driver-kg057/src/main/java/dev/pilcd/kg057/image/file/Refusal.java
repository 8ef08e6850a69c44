package dev.pilcd.kg057.image.file;

import java.io.IOException;

/** A reason not to read a file, worded to follow its name. */
final class Refusal extends IOException {
  static final String DAMAGED = "it is damaged or cut short. Copy or save it again.";

  private static final long serialVersionUID = 1;

  Refusal(String reason) {
    super(reason);
  }

  static Refusal cutShort() {
    return new Refusal("it is cut short. Copy or save it again.");
  }

  static Refusal damaged(String how) {
    return new Refusal("it is damaged: " + how + ". Copy or save it again.");
  }

  static Refusal unsupported(String kind) {
    return new Refusal("it is " + kind + ", which is not supported. Save it as PNG or JPEG.");
  }
}
