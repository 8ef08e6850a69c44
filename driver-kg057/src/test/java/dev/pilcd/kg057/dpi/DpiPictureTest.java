package dev.pilcd.kg057.dpi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import dev.pilcd.bus.mock.MockBus;
import dev.pilcd.kg057.DotOrder;
import dev.pilcd.kg057.Kg057Panel;
import dev.pilcd.kg057.Kg057Settings;
import dev.pilcd.kg057.PanelFrame;
import dev.pilcd.kg057.Pictures;
import dev.pilcd.kg057.ScanStatus;
import dev.pilcd.kg057.sim.DpiModel;
import dev.pilcd.kg057.sim.SimulatedDpi;
import dev.pilcd.kg057.sim.SimulatedKg057;
import dev.pilcd.sim.Board;
import dev.pilcd.sim.Device;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DpiPictureTest {
  private static final PanelFrame NOISE = Pictures.noise(1);
  private static final int LINE = 176;

  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource({
    "PI_3, 16, 176, D3_LEFT, 104",
    "PI_3, 32, 357, D0_LEFT, 104",
    "PI_4, 16, 193, D0_LEFT, 92",
    "PI_4, 32, 384, D3_LEFT, 92",
    "PI_5, 16, 256, D3_LEFT, 104",
    "PI_5, 32, 352, D3_LEFT, 104"
  })
  void noiseIsExactAt75HzOverStaleBytes(
      DpiModel model, int bits, int stride, DotOrder order, long shortestClock) throws IOException {
    try (var bus = new MockBus();
        var output = SimulatedDpi.attach(bus.board(), directory, model, bits, stride)) {
      byte[] stale = new byte[stride * 1197];
      Arrays.fill(stale, (byte) -1);
      Files.write(output.device(), stale);
      var dpi = output.settings().withDisp(26);
      var glass = SimulatedKg057.attach(bus.board(), dpi.wiring(), order);
      var clock = bus.board().attach(new ClockWidths(bus.board()));
      try (var panel = Kg057Panel.open(bus, dpi, Kg057Settings.DEFAULT.withDotOrder(order))) {
        assertThat(bus.claimedLines()).isEqualTo(1 << 26);
        panel.show(NOISE);
        assertThat(glass.frame()).isEqualTo(NOISE);
        assertThat(glass.frameRate()).isCloseTo(75.47, within(0.01));
        assertThat(panel.status().frameRate()).isCloseTo(glass.frameRate(), within(0.01));
        assertThat(panel.status().mode()).isEqualTo(ScanStatus.Mode.DPI);
      }
      bus.clock().advance(Duration.ofMillis(15));
      assertThat(output.isRunning()).isFalse();
      assertThat(glass.violations()).isEmpty();
      assertThat(glass.worstLoadSpread()).isLessThan(0.001);
      assertThat(glass.longestUnscanned()).isLessThan(Duration.ofNanos(56_000));
      assertThat(clock.widths.first()).isBetween(shortestClock, shortestClock + 1);
      assertThat(Files.readAllBytes(output.device())).hasSameSizeAs(stale).doesNotContain(-1);
    }
  }

  @Test
  void aPictureIsOnTheGlassWhereverTheScanStood() {
    try (var rig = new DpiRig(directory);
        var panel = rig.open()) {
      for (int seed = 0; seed < 6; seed++) {
        rig.run(1);
        panel.show(Pictures.noise(seed));
        assertThat(rig.glass.frame()).isEqualTo(Pictures.noise(seed));
      }
      assertThat(rig.glass.violations()).isEmpty();
    }
  }

  @Test
  void imagesAndDrawingsArePresentedWholeOrNotAtAll() {
    try (var rig = new DpiRig(directory);
        var panel = rig.open()) {
      panel.show(NOISE.toImage());
      assertThatIllegalStateException()
          .isThrownBy(
              () ->
                  panel.draw(
                      g -> {
                        g.fillRect(0, 0, 320, 240);
                        throw new IllegalStateException();
                      }));
      rig.run(28);
      assertThat(rig.glass.frame()).isEqualTo(NOISE);
      panel.draw(g -> g.fillRect(0, 0, 81, 40));
      assertThat(rig.glass.frame()).isEqualTo(PanelFrame.of((x, y) -> x < 81 && y < 40));
    }
  }

  @Test
  void theSimulatorsCatchASecondFrm() throws IOException {
    byte[] wrong = DpiRig.bytesOf(NOISE);
    System.arraycopy(wrong, LINE, wrong, 501 * LINE, LINE);
    assertViolation(wrong, "two");
  }

  @Test
  void theSimulatorsCatchAClockInAnIdleLine() throws IOException {
    byte[] wrong = DpiRig.bytesOf(NOISE);
    wrong[502 * LINE + 1] = 0x08;
    assertViolation(wrong, "81");
  }

  @Test
  void theSimulatorsCatchAnEmptyBuffer() throws IOException {
    assertViolation(new byte[1197 * LINE], "no LOAD");
  }

  private void assertViolation(byte[] buffer, String phrase) throws IOException {
    try (var rig = new DpiRig(directory)) {
      rig.play(buffer);
      assertThat(rig.glass.violations().toString()).contains(phrase);
    }
  }

  private static final class ClockWidths extends Device {
    private static final int CP = 1 << 21;

    final TreeSet<Long> widths = new TreeSet<>();
    private long rose;

    ClockWidths(Board board) {
      super(board);
    }

    @Override
    protected void onChange(int before, int after) {
      if ((~before & after & CP) != 0) {
        rose = now();
      } else if ((before & ~after & CP) != 0) {
        widths.add(now() - rose);
      }
    }
  }
}
