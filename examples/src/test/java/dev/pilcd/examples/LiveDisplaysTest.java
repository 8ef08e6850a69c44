package dev.pilcd.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;

class LiveDisplaysTest {
  @Test
  void printsItsAddressAndBeepsWithNoViolation() throws InterruptedException {
    PrintStream realOut = System.out;
    var out = new ByteArrayOutputStream();
    System.setOut(new PrintStream(out, true, UTF_8));
    try {
      LiveDisplays.main(new String[] {"0"});
    } finally {
      System.setOut(realOut);
    }
    assertThat(out.toString(UTF_8)).contains("Open http://127.0.0.1:", "beeps: 1", "Violations: 0");
  }
}
