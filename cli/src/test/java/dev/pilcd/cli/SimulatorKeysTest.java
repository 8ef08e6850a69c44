package dev.pilcd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pilcd.bus.DisplayBus;
import dev.pilcd.cli.log.TerminalLog;
import dev.pilcd.fcd1621.ClockSource;
import dev.pilcd.fcd1621.Fcd1621Config;
import dev.pilcd.fcd1621.Fcd1621Settings;
import dev.pilcd.fcd1621.Supply;
import dev.pilcd.hd44780.Hd44780Config;
import dev.pilcd.hd44780.Hd44780Wiring;
import dev.pilcd.hd44780.LcdModule;
import dev.pilcd.hd44780.sim.SimulatedHd44780;
import dev.pilcd.kg057.Kg057Config;
import dev.pilcd.sim.Board;
import dev.pilcd.sim.pigpiod.SimulatedPigpiod;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One program runs on a laptop and on a Pi, by its wiring file alone. */
class SimulatorKeysTest {
  @TempDir Path directory;

  private Path file(String chip, String lines) throws IOException {
    return Files.writeString(
        directory.resolve("my.wiring"), "pilcd-wiring 1\nchip " + chip + "\n" + lines);
  }

  @Test
  void aTestGetsEachSimulatedChip() {
    var text = Hd44780Config.of(Map.of("bus", "sim"));
    var digits = Fcd1621Config.of(Map.of("bus", "sim"));
    var panel = Kg057Config.of(Map.of("bus", "sim"));
    try (var first = text.openBus();
        var second = digits.openBus();
        var third = panel.openBus()) {
      text.open(first).show("Hi");
      digits.open(second).show("42");
      panel.open(third).show(Images.CORNER);

      assertThat(text.simulatedChip(first).text()).startsWith("Hi ");
      assertThat(digits.simulatedChip(second).text()).endsWith(" 42");
      assertThat(panel.simulatedChip(third).frame()).isEqualTo(Images.CORNER);
      assertThat(text.liveView(first)).isEmpty();
      assertThatIllegalArgumentException().isThrownBy(() -> text.simulatedChip(second));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"real-time", "view yes", "view-port 0"})
  void timePassesByItselfUntilTheBusIsClosed(String line) throws Exception {
    var config = Hd44780Config.read(file("hd44780", "bus sim\n" + line));
    DisplayBus bus = config.openBus();
    SimulatedHd44780 chip = config.simulatedChip(bus);
    config.open(bus).startMarquee(0, "a" + "b".repeat(30), Duration.ofMillis(10));
    // The test's time-out ends a wait that is in vain.
    while (chip.text().startsWith("a")) {
      Thread.sleep(5);
    }

    bus.close();

    // On a clock that still followed the wall, this would take a day.
    bus.clock().sleep(Duration.ofDays(1));
    assertThat(config.liveView(bus).isPresent()).isEqualTo(line.startsWith("view"));
  }

  @Test
  void theViewIsServedUntilTheBusIsClosed() throws Exception {
    var config = Fcd1621Config.read(file("fcd1621", "bus sim\nview"));
    URI page;
    try (var bus = config.openBus()) {
      page = config.liveView(bus).orElseThrow().uri();
      try (InputStream in = page.toURL().openStream()) {
        assertThat(in).asString(StandardCharsets.UTF_8).contains("<html");
      }
    }

    assertThatThrownBy(() -> new Socket(page.getHost(), page.getPort()).close())
        .isInstanceOf(IOException.class);
  }

  @Test
  void aRealBusIgnoresTheSimulatorsKeys() throws IOException {
    Path wiring = file("hd44780", "bus sim\nview yes\nreal-time yes");
    var board = new Board();
    var chip = SimulatedHd44780.attach(board, LcdModule.DEFAULT, Hd44780Wiring.DEFAULT);
    try (var daemon = SimulatedPigpiod.start(board)) {
      Run.of("hd44780", "print", "Hi", "--config", wiring, Run.busOption(daemon)).succeeded();
    }

    assertThat(chip.text()).startsWith("Hi ");
  }

  @Test
  void fallingBackToTheSimulatorIsAWarning() {
    var log = new StringWriter();
    TerminalLog.sendTo(new PrintWriter(log, true), false);

    Hd44780Config.of(Map.of("bus", "sim")).openBus().close();
    assertThat(log.toString()).isEmpty();
    Hd44780Config.of(Map.of()).openBus().close();
    assertThat(log.toString()).contains("warning", "No bus is named");
  }

  @Test
  void theLibraryNamesKeysAndTheCommandOptions() {
    assertThatThrownBy(() -> Kg057Config.of(Map.of("disp-bus", "pi4j")))
        .hasMessageStartingWith("disp-bus goes with bus dpi");
    assertThatThrownBy(() -> Kg057Config.of(Map.of("view-port", "70000")))
        .hasMessageContaining("0 to 65535");
    Run.of("kg057", "wiring", "--disp-bus=pi4j").failed(2, "--disp-bus goes with --bus dpi");
  }

  @Test
  void anFcd1621sFileCanSayAllItsSettings() throws IOException {
    Path wiring = file("fcd1621", "supply 5\nclock-source Crystal\nrecover-every 30s");

    assertThat(Fcd1621Config.read(wiring).settings())
        .isEqualTo(
            new Fcd1621Settings(
                Supply.VOLTS_5, ClockSource.CRYSTAL, Optional.of(Duration.ofSeconds(30))));
    Run.of("fcd1621", "print", "1", "--config", wiring).succeeded();
  }

  @Test
  void thePlateIsPrintedToOnTheSimulator() {
    assertThat(Run.of("hd44780", "print", "Hi", "--backpack=adafruit-rgb").succeeded().out())
        .contains("Hi ");
  }
}
