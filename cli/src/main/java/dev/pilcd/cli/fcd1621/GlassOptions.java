package dev.pilcd.cli.fcd1621;

import dev.pilcd.fcd1621.Glass;
import dev.pilcd.internal.SafeText;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The option that says which glass the chip drives. */
final class GlassOptions {
  @Option(
      names = "--glass",
      paramLabel = "NAME|FILE",
      description = "pdc-6x1 (the default), clock-4, ts119, or a glass file.")
  private String choice = Glass.PDC_6X1.name();

  /** A built-in name wins, so that a command means the same in every directory. */
  Glass glass() {
    if (Glass.names().stream().anyMatch(choice.strip()::equalsIgnoreCase)) {
      return Glass.named(choice);
    }
    Path file = Path.of(choice);
    if (choice.isBlank() || Files.notExists(file)) {
      throw new IllegalArgumentException(
          "%s is neither a file nor a built-in glass. Give a glass file, or one of: %s."
              .formatted(SafeText.quote(choice), String.join(", ", Glass.names())));
    }
    return Glass.read(file);
  }
}
