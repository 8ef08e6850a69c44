package dev.pilcd.faults;

import dev.pilcd.cli.log.TerminalLog;
import java.io.PrintWriter;
import java.io.Writer;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Keeps the warnings about thousands of injected faults out of the build's output. */
final class QuietLog implements BeforeEachCallback, AfterEachCallback {
  @Override
  public void beforeEach(ExtensionContext context) {
    TerminalLog.sendTo(new PrintWriter(Writer.nullWriter()), false);
  }

  @Override
  public void afterEach(ExtensionContext context) {
    TerminalLog.sendTo(new PrintWriter(System.err, true), false);
  }
}
