package dev.pilcd.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class BringUpTest {
  private static final String CLEAN = "Simulated, with violations: []";
  private static final String[] SIMULATOR = {};

  private final PrintStream realOut = System.out;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  @BeforeEach
  void captureOutput() {
    System.setOut(new PrintStream(out, true, UTF_8));
  }

  @AfterEach
  void restoreOutput() {
    System.setOut(realOut);
  }

  private List<String> lines() {
    return out.toString(UTF_8).lines().toList();
  }

  @Test
  void hd44780() {
    Hd44780BringUp.main(SIMULATOR);

    assertThat(lines()).containsExactly("Hello, HD44780! ", "0123456789ABCDEF", CLEAN);
  }

  @Test
  void hd44780Backpack() {
    Hd44780Backpack.main(SIMULATOR);

    assertThat(lines()).containsExactly("Hello over I2C! ", "0123456789ABCDEF", CLEAN);
  }

  @Test
  void fcd1621() throws InterruptedException {
    Fcd1621BringUp.main(SIMULATOR);

    assertThat(lines()).containsExactly("123456", CLEAN);
  }

  @Test
  void fcd1621Stopwatch() throws InterruptedException {
    Fcd1621Stopwatch.main(SIMULATOR);

    assertThat(lines()).containsExactly("   0.10", "Beeps: 3", CLEAN);
  }

  @Test
  void kg057() throws InterruptedException {
    Kg057BringUp.main(SIMULATOR);

    assertThat(lines()).hasSize(31).endsWith(CLEAN);
    assertThat(lines().get(15)).contains("⣿").endsWith("⢸");
  }

  @Test
  void kg057Dashboard() throws InterruptedException {
    Kg057Dashboard.main(SIMULATOR);

    assertThat(lines()).hasSize(31).endsWith(CLEAN);
    assertThat(lines().get(27)).contains("⣿".repeat(10));
  }
}
