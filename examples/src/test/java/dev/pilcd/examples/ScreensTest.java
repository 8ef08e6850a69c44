package dev.pilcd.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pilcd.bus.DisplayBus;
import dev.pilcd.hd44780.CharacterLcd;
import dev.pilcd.hd44780.Glyph;
import dev.pilcd.hd44780.Hd44780Config;
import dev.pilcd.hd44780.sim.SimulatedHd44780;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScreensTest {
  private final Hd44780Config config = Hd44780Config.of(Map.of("bus", "sim"));
  private final DisplayBus bus = config.openBus();
  private final CharacterLcd lcd = config.open(bus);
  private final SimulatedHd44780 chip = config.simulatedChip(bus);

  @AfterEach
  void close() {
    bus.close();
    assertThat(chip.violations()).isEmpty();
  }

  @Test
  void aTitleScrollsOnBesideItsIconWhileTheTimeIsUpdated() throws InterruptedException {
    for (int second = 99; second <= 100; second++) {
      NowPlaying.show(lcd, "Playing " + second + " 200 Bach - Goldberg Variations");
      bus.clock().sleep(Duration.ofMillis(1_450));
    }
    Glyph playing = chip.dotsAt(0, 0);

    assertThat(chip.rows().get(0)).endsWith(" Goldberg Varia");
    assertThat(chip.rows().get(1)).isEqualTo("1:40  █████     ");
    NowPlaying.show(lcd, "Paused 100 200 Bach");
    assertThat(chip.dotsAt(0, 0)).isNotEqualTo(playing);
    NowPlaying.show(lcd, "");
    assertThat(chip.text().strip()).isEqualTo("Nothing playing");
  }

  @Test
  void theStatusFitsAndCopesWithAMissingSensor() {
    StatusScreen.show(lcd, new StatusScreen.Status("kitchen", "47774", "192.168.100.200"));
    assertThat(chip.rows()).containsExactly("kitchen     48°C", "192.168.100.200 ");

    StatusScreen.show(lcd, new StatusScreen.Status("kitchen", "?", "No network"));
    assertThat(chip.rows()).containsExactly("kitchen     --°C", "No network      ");
  }

  @ParameterizedTest
  @CsvSource({"laptop, sim", "backpack, i2c:1"})
  void theWiringFilesAreValid(String name, String busName) {
    assertThat(Hd44780Config.read(Path.of("wiring", name + ".wiring")).asMap())
        .containsEntry("bus", busName);
  }
}
