package dev.pilcd.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pilcd.bus.DisplayBus;
import dev.pilcd.error.DisplayException;
import dev.pilcd.kg057.Kg057Panel;
import dev.pilcd.kg057.Kg057Settings;
import dev.pilcd.kg057.Kg057Wiring;
import dev.pilcd.kg057.PanelFrame;
import dev.pilcd.kg057.dpi.DpiScanOut;
import dev.pilcd.kg057.dpi.FileOpener;
import dev.pilcd.kg057.sim.DpiModel;
import dev.pilcd.kg057.sim.SimulatedDpi;
import dev.pilcd.kg057.sim.SimulatedKg057;
import dev.pilcd.sim.Board;
import dev.pilcd.sim.SimulatedChip;
import dev.pilcd.wave.WaveBus;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A KG057 panel, scanned by waves or by DPI. */
final class PanelSubject implements Subject {
  private static final List<PanelFrame> BANDS =
      IntStream.range(0, 3).mapToObj(n -> PanelFrame.of((x, y) -> y / 80 == n && x < 99)).toList();

  /** Too varied for wave memory, so it is streamed. */
  private static final PanelFrame NOISE = noise(new Random(1));

  private final SimulatedKg057 glass;
  private final SimulatedDpi dpi;

  PanelSubject(Board board) {
    glass = SimulatedKg057.attach(board, Kg057Wiring.DEFAULT);
    dpi = null;
  }

  PanelSubject(Board board, Path dpiDirectory) {
    glass = SimulatedKg057.attach(board, Kg057Wiring.DEFAULT);
    dpi = SimulatedDpi.attach(board, dpiDirectory, DpiModel.PI_4);
  }

  private static PanelFrame noise(Random random) {
    return PanelFrame.of((x, y) -> random.nextBoolean());
  }

  @Override
  public SimulatedChip chip() {
    return glass;
  }

  @Override
  public Display open(DisplayBus bus) {
    Kg057Panel panel =
        dpi == null ? Kg057Panel.open((WaveBus) bus, Kg057Wiring.DEFAULT) : openOnDpi(bus);
    Consumer<PanelFrame> show =
        frame -> {
          try {
            panel.show(frame);
          } catch (DisplayException failure) {
            if (bus instanceof FileOpener) {
              assertThat(glass.isDisplayOn()).as("DISP after a failed write").isFalse();
            }
            throw failure;
          }
        };
    return new Display(
        content -> show.accept(frameOf(content)), () -> show.accept(NOISE), panel::close);
  }

  private Kg057Panel openOnDpi(DisplayBus bus) {
    if (!(bus instanceof FileOpener files)) {
      return Kg057Panel.open(bus, dpi.settings());
    }
    var scan = new DpiScanOut(bus.clock(), dpi.settings(), Kg057Settings.DEFAULT, files);
    try {
      return (Kg057Panel)
          Internals.construct(Kg057Panel.class.getName(), bus, dpi.settings().disp(), scan);
    } catch (AssertionError wrapped) {
      if (wrapped.getCause().getCause() instanceof DisplayException failure) {
        throw failure;
      }
      throw wrapped;
    }
  }

  private static PanelFrame frameOf(int content) {
    return BANDS.get(content % BANDS.size());
  }

  @Override
  public void assertShows(int content) {
    assertThat(glass.isDisplayOn()).isTrue();
    assertThat(glass.frame()).isEqualTo(frameOf(content));
  }

  @Override
  public void assertUnharmed() {
    if (glass.isDisplayOn()) {
      // Long enough for a wave that does not repeat to run out.
      glass.board().clock().delay(Duration.ofMillis(60).toNanos());
    }
    assertThat(glass.longestUnscanned()).isLessThan(Duration.ofMillis(1));
    assertThat(glass.violations()).as("two rows").noneMatch(each -> each.symbol().equals("FRM"));
  }

  @Override
  public void assertAtRest() {
    assertThat(glass.isDisplayOn()).as("DISP").isFalse();
    glass.board().clock().delay(Duration.ofMillis(15).toNanos());
    assertThat(glass.isScanning()).as("scanning").isFalse();
  }

  @Override
  public void close() {
    if (dpi != null) {
      dpi.close();
    }
  }
}
