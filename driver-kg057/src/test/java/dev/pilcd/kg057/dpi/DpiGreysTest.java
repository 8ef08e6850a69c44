package dev.pilcd.kg057.dpi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.pilcd.bus.mock.MockBus;
import dev.pilcd.error.DisplayException;
import dev.pilcd.kg057.DpiSettings;
import dev.pilcd.kg057.Kg057Config;
import dev.pilcd.kg057.Kg057Panel;
import dev.pilcd.kg057.Kg057Settings;
import dev.pilcd.kg057.Kg057Wiring;
import dev.pilcd.kg057.PanelFrame;
import dev.pilcd.kg057.Pictures;
import dev.pilcd.kg057.scan.Dots;
import dev.pilcd.kg057.scan.PanelLifeCycle;
import dev.pilcd.kg057.sim.DpiModel;
import dev.pilcd.kg057.sim.SimulatedDpi;
import dev.pilcd.kg057.sim.SimulatedKg057;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DpiGreysTest {
  private static final Kg057Settings GREYS = Kg057Settings.DEFAULT.withGreys(4);
  private static final PanelFrame NOISE = Pictures.greyNoise(1);

  @TempDir Path directory;
  private final MockBus bus = new MockBus();
  private final SimulatedKg057 glass = SimulatedKg057.attach(bus.board(), Kg057Wiring.DEFAULT);
  private int bytesUntilFailure = -1;

  private SimulatedDpi output;

  private DpiSettings attach(DpiModel model, int lines) {
    output = SimulatedDpi.attach(bus.board(), directory, model, lines);
    return output.settings();
  }

  @AfterEach
  void close() {
    bus.close();
    assertThat(glass.violations()).isEmpty();
    if (output != null) {
      output.close();
    }
  }

  @Test
  void greysAreExactAt75HzAndEveryScanOfAFlatOneIsEquallyBright() {
    glass.setGreys(4);
    try (var panel = Kg057Panel.open(bus, attach(DpiModel.PI_5, 3597), GREYS)) {
      panel.show(NOISE.toImage());
      assertThat(glass.frame()).isEqualTo(NOISE);
      assertThat(glass.frameRate()).isCloseTo(75.47, within(0.01));

      panel.show(PanelFrame.ofLevels((x, y) -> y < 120 ? 1 : 2));
      var scans = new ArrayList<PanelFrame>();
      glass.onFrame(scans::add);
      bus.clock().delay(VideoMode.TALL.nanos());
      assertThat(scans).hasSize(3).doesNotHaveDuplicates();
      for (PanelFrame scan : scans) {
        for (int y = 0; y < 240; y++) {
          assertThat(whiteDots(scan, y))
              .isCloseTo(y < 120 ? 320 / 3.0 : 640 / 3.0, withinPercentage(1));
        }
      }
    }
    assertThat(glass.worstLoadSpread()).isLessThan(0.001);
  }

  private static double whiteDots(PanelFrame scan, int y) {
    return IntStream.range(0, 320).filter(x -> scan.isWhite(x, y)).count();
  }

  @Test
  void aBlackAndWhiteProgramIsUnchangedInTheTallMode() {
    try (var panel = Kg057Panel.open(bus, attach(DpiModel.PI_4, 3597))) {
      long start = bus.clock().nanoTime();
      panel.show(NOISE.toImage());
      assertThat(Duration.ofNanos(bus.clock().nanoTime() - start)).hasMillis(28);
      assertThatIllegalArgumentException()
          .isThrownBy(() -> panel.show(NOISE))
          .withMessageContaining("withGreys(4)");
      var scans = new ArrayList<PanelFrame>();
      glass.onFrame(scans::add);
      bus.clock().delay(VideoMode.TALL.nanos());
      assertThat(scans).hasSize(3).containsOnly(PanelFrame.of(NOISE.toImage()));
    }
  }

  @Test
  void aWriteThatIsCutShortLeavesAValidScanAndTheRepairBringsTheGreysBack() {
    glass.setGreys(4);
    DpiSettings dpi = attach(DpiModel.PI_4, 3597);
    var scan = new DpiScanOut(bus.clock(), dpi, GREYS, this::openFailing);
    var panel = PanelLifeCycle.open(bus, 27, scan);
    char[] lowBits = new char[20 * 240];
    Arrays.fill(lowBits, Character.MAX_VALUE);
    bytesUntilFailure = 300_001;

    assertThatThrownBy(() -> panel.show(new Dots(new char[20 * 240], lowBits)))
        .isInstanceOf(DisplayException.class);
    assertThat(glass.isDisplayOn()).isFalse();
    long before = glass.wholeFrames();
    bus.board().clock().delay(VideoMode.TALL.nanos());
    assertThat(glass.wholeFrames() - before).isGreaterThanOrEqualTo(3);

    for (int step = 0; step < 100 && !glass.isDisplayOn(); step++) {
      bus.clock().advance(Duration.ofMillis(20));
    }
    assertThat(glass.frame()).isEqualTo(PanelFrame.ofLevels((x, y) -> 1));
    panel.supervisor().close();
  }

  private RandomAccessFile openFailing(Path path) throws IOException {
    if (!path.endsWith("fb0")) {
      return FileOpener.SYSTEM.open(path);
    }
    return new RandomAccessFile(path.toFile(), "rw") {
      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        int room = bytesUntilFailure < 0 ? length : Math.min(length, bytesUntilFailure);
        super.write(bytes, offset, room);
        bytesUntilFailure -= length;
        if (room < length) {
          throw new IOException("cut short");
        }
      }
    };
  }

  @ParameterizedTest
  @CsvSource({
    "PI_3, 1197, 4, Use a Pi 4 or 5",
    "PI_3, 3597, 4, at most 2048",
    "PI_3, 3597, 2, too tall for this Pi",
    "PI_4, 1197, 4, Change vactive=1197 to vactive=3597",
    "PI_5, 480, 4, dpi-config --greys 4"
  })
  void anOutputThatCannotShowThemIsRefusedBeforeAnyPinMoves(
      DpiModel model, int lines, int greys, String phrase) {
    DpiSettings dpi = attach(model, lines);
    assertThatThrownBy(() -> Kg057Panel.open(bus, dpi, GREYS.withGreys(greys)))
        .isInstanceOf(DisplayException.class)
        .hasMessageContaining(phrase);
    assertThat(bus.operations()).isZero();
    assertThat(output.device()).hasBinaryContent(new byte[(int) output.device().toFile().length()]);
  }

  @Test
  void wavesAreRefusedBeforeAnyPinMoves() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Kg057Panel.open(bus, Kg057Wiring.DEFAULT, GREYS))
        .withMessageContaining("Pi 4 or 5");
    assertThat(bus.operations()).isZero();
  }

  @Test
  void aWiringFileSimulatesGreysAndTheTextTellsThemApart() {
    var config = Kg057Config.of(Map.of("bus", "sim", "greys", "4", "disp", "26"));
    try (var simulator = config.openBus()) {
      SimulatedKg057 chip = config.simulatedChip(simulator);
      try (var panel = config.open(simulator)) {
        panel.show(PanelFrame.ofLevels((x, y) -> x % 4));
        assertThat(chip.text()).startsWith("⠀⠅⢕⣿⠀").hasLineCount(120);
        var picture = chip.picture();
        assertThat(IntStream.range(0, 4).map(x -> picture.getRGB(120 + 3 * x, 76) & 0xFF))
            .containsExactly(0x25, 0x6D, 0xB6, 0xFF);
      }
      assertThat(chip.violations()).isEmpty();
    }
  }
}
