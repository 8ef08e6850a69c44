package dev.pilcd.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;

class Hd44780WidgetsTest {
  @Test
  void endsWithFullBar() throws InterruptedException {
    PrintStream realOut = System.out;
    var out = new ByteArrayOutputStream();
    System.setOut(new PrintStream(out, true, UTF_8));
    try {
      Hd44780Widgets.main(new String[0]);
    } finally {
      System.setOut(realOut);
    }
    assertThat(out.toString(UTF_8)).contains("█".repeat(15) + " 100%", "violations: []");
  }
}
