package dev.pilcd.kg057.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pilcd.bus.LineRequest;
import dev.pilcd.bus.PinMap;
import dev.pilcd.bus.mock.MockBus;
import dev.pilcd.error.DisplayException;
import dev.pilcd.kg057.ScanStatus;
import dev.pilcd.time.Deadline;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** When DISP moves, to the millisecond, around a scan that does as the test says. */
class PanelLifeCycleTest {
  private static final long MILLI = 1_000_000;
  private static final Dots OTHER = new Dots(new char[] {1});

  private final MockBus bus = new MockBus();
  private final ScriptedScan scan = new ScriptedScan();

  @Test
  void dispRises50MsAfterBlackIsShownAndFalls100MsBeforeTheScanStops() {
    open().supervisor().close();
    assertThat(dispEdges()).containsExactly("70 high", "70 low");
    assertThat(scan.events).containsExactly("0 picture", "170 stop", "170 release");
    assertThat(scan.longestUnfed).isLessThanOrEqualTo(7 * MILLI);
    assertThat(bus.claimedLines()).isZero();
  }

  @Test
  void presentWaitsForThePictureAndFeedsTheScan() {
    open().show(OTHER);
    assertThat(now()).isEqualTo(90 * MILLI);
    assertThat(scan.longestUnfed).isLessThanOrEqualTo(7 * MILLI);
  }

  @Test
  void afterAStallPresentWaitsForANewRunIn() {
    PanelLifeCycle panel = open();
    bus.board().write(1, 0);
    scan.loweredDisp = true;
    panel.show(OTHER);
    assertThat(dispEdges()).containsExactly("70 high", "70 low", "120 high");
  }

  @Test
  void aPictureIsNotHandedToAScanThatHasFailedAndClosingStillKeepsTheRunOut() {
    PanelLifeCycle panel = open();
    scan.broken = true;
    assertThatThrownBy(() -> panel.show(OTHER)).hasMessageContaining("broke");
    panel.supervisor().close();
    assertThat(dispEdges()).containsExactly("70 high", "70 low");
    assertThat(scan.events).containsExactly("0 picture", "170 stop", "170 release");
  }

  @Test
  void aScanThatFailsWhileOpeningIsStoppedWithDispLow() {
    scan.broken = true;
    assertThatThrownBy(this::open).hasMessageContaining("broke");
    assertThat(dispEdges()).isEmpty();
    assertThat(scan.events).containsExactly("0 picture", "0 stop", "0 release");
    assertThat(bus.claimedLines()).isZero();
  }

  @Test
  void dispIsLoweredThroughOneFaultAndTheScanIsKeptIfItCannotBe() {
    PanelLifeCycle first = open();
    bus.failOnce(1);
    first.supervisor().close();
    assertThat(dispEdges()).containsExactly("70 high", "70 low");

    PanelLifeCycle second = open();
    scan.events.clear();
    bus.failFrom(1);
    assertThatThrownBy(second.supervisor()::close).isInstanceOf(DisplayException.class);
    assertThat(scan.events).containsExactly("240 release");
  }

  @Test
  void aFaultInTheBackgroundLowersDispAndIsReported() {
    PanelLifeCycle panel = open();
    scan.broken = true;
    bus.clock().advance(Duration.ofMillis(7));
    assertThat(bus.board().levels() & 1).isZero();
    assertThatThrownBy(panel::status).hasMessageContaining("broke");
    assertThatThrownBy(() -> panel.show(OTHER)).hasMessageContaining("broke");
    scan.broken = false;
    panel.supervisor().close();
  }

  @Test
  void aPanelThatWasTakenOverIsLeftAlone() {
    PanelLifeCycle panel = open();
    scan.takenOver = true;
    panel.supervisor().close();
    assertThat(dispEdges()).containsExactly("70 high");
    assertThat(scan.events).containsExactly("0 picture", "70 release");
  }

  /** A shutdown hook is such a thread, and must be able to lower DISP. */
  @Test
  void anotherThreadCanCloseAfterAnyCall() throws Exception {
    PanelLifeCycle panel = open();
    panel.show(OTHER);
    bus.clock().advance(Duration.ofMillis(20));
    assertThatThrownBy(panel::status).isInstanceOf(UnsupportedOperationException.class);
    CompletableFuture.runAsync(panel.supervisor()::close).get(30, TimeUnit.SECONDS);
    panel.supervisor().close();
    CompletableFuture.runAsync(panel.supervisor()::close).get(30, TimeUnit.SECONDS);
    assertThat(dispEdges()).containsExactly("70 high", "110 low");
  }

  private PanelLifeCycle open() {
    return PanelLifeCycle.open(bus, 0, scan);
  }

  private long now() {
    return bus.clock().nanoTime();
  }

  private List<String> dispEdges() {
    return bus.edges().stream()
        .filter(edge -> edge.time().toMillis() > 0 || edge.high())
        .map(edge -> edge.time().toMillis() + (edge.high() ? " high" : " low"))
        .toList();
  }

  /** Shows a picture in 20 ms, and wants feeding every 7 ms. */
  private final class ScriptedScan implements ScanOut {
    final List<String> events = new ArrayList<>();
    boolean broken;
    boolean loweredDisp;
    boolean takenOver;
    long longestUnfed;
    private long fedAt;
    private long shownAt;

    @Override
    public void start(Consumer<LineRequest> claim) {
      claim.accept(new LineRequest("test", PinMap.parse("disp=0"), 0, 0));
    }

    @Override
    public void restart(Deadline runOut) {
      note("restart");
    }

    @Override
    public Runnable prepare(Dots picture) {
      return () -> {
        note("picture");
        shownAt = now() + 20 * MILLI;
      };
    }

    @Override
    public long nanosUntilShown() {
      return Math.max(0, shownAt - now());
    }

    @Override
    public long service() {
      if (broken) {
        throw new DisplayException("The scan broke.", "Mend it.");
      }
      noteHunger();
      fedAt = now();
      return 7 * MILLI;
    }

    @Override
    public boolean dispWasLowered() {
      boolean lowered = loweredDisp;
      loweredDisp = false;
      return lowered;
    }

    @Override
    public boolean isTakenOver() {
      return takenOver;
    }

    @Override
    public ScanStatus status() {
      throw new UnsupportedOperationException();
    }

    @Override
    public void stop() {
      noteHunger();
      note("stop");
    }

    @Override
    public void release() {
      note("release");
    }

    private void noteHunger() {
      longestUnfed = Math.max(longestUnfed, now() - fedAt);
    }

    private void note(String event) {
      events.add(now() / MILLI + " " + event);
    }
  }
}
