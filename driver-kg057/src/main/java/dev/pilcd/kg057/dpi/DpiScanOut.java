package dev.pilcd.kg057.dpi;

import static java.util.Objects.requireNonNull;

import dev.pilcd.bus.LineRequest;
import dev.pilcd.bus.PinMap;
import dev.pilcd.error.DisplayException;
import dev.pilcd.kg057.DotOrder;
import dev.pilcd.kg057.DpiSettings;
import dev.pilcd.kg057.ScanStatus;
import dev.pilcd.kg057.scan.Dots;
import dev.pilcd.kg057.scan.ScanOut;
import dev.pilcd.time.BusClock;
import dev.pilcd.time.Deadline;
import dev.pilcd.time.Job;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Lets the display hardware scan the panel. The host works only when the picture changes. */
public final class DpiScanOut implements ScanOut {
  /** The Pi 5's driver passes writes on from a work queue. */
  private static final long WRITE_LAG_NANOS = 1_500_000;

  /** The scan under way may be past a changed row, so only the next one is sure to be whole. */
  private static final long SHOWN_AFTER_NANOS = WRITE_LAG_NANOS + 2 * Overlay.FRAME_NANOS;

  private static final ScanStatus STATUS =
      new ScanStatus(ScanStatus.Mode.DPI, 1e9 / Overlay.FRAME_NANOS, 0);

  private final BusClock clock;
  private final int disp;
  private final Sysfs sysfs;
  private final FrameBufferFinder.Found found;
  private final DpiEncoder encoder;
  private final Deadline shown;
  private final Deadline runOut;
  private @Nullable FrameBuffer buffer;
  private boolean ownsOutput;
  private boolean checkDue;

  /** Finds and checks the frame buffer. Nothing is held or changed until the start. */
  public DpiScanOut(BusClock clock, DpiSettings settings, DotOrder order) {
    this.clock = clock;
    disp = settings.disp();
    sysfs = new Sysfs(settings.sysfs());
    found = new FrameBufferFinder(sysfs).find(settings.device());
    encoder = new DpiEncoder(found.format(), found.stride(), order);
    shown = new Deadline(clock);
    runOut = new Deadline(clock);
  }

  /**
   * A killed run may have left its scan going and DISP high. So the output is not ours to touch
   * until the claim has lowered DISP, and such a scan then goes on without a break.
   */
  @Override
  public void start(Consumer<LineRequest> claim) {
    FrameBuffer opened = FrameBuffer.open(found.device(), found.blank());
    buffer = opened;
    claim.accept(new LineRequest("KG057", PinMap.empty().with("disp", disp), 0, 0));
    ownsOutput = true;
    runOut.setIn(RUN_OUT_NANOS);
    opened.write(encoder.bytes(), 0, encoder.bytes().length);
    opened.startOutput();
    awaitScan();
  }

  @Override
  public Runnable prepare(Dots picture) {
    return () -> {
      if (encoder.encode(picture, requireNonNull(buffer)) > 0) {
        awaitScan();
      }
    };
  }

  private void awaitScan() {
    shown.setIn(SHOWN_AFTER_NANOS);
    checkDue = true;
  }

  @Override
  public long nanosUntilShown() {
    return shown.remainingNanos();
  }

  @Override
  public long service() {
    long left = shown.remainingNanos();
    if (left > 0) {
      return left;
    }
    if (checkDue) {
      checkDue = false;
      requireOutputOn();
    }
    return Job.UNTIL_WOKEN;
  }

  /** The kernel accepts a write to {@code blank} even where it does not act on it. */
  private void requireOutputOn() {
    if (sysfs.outputIsOff()) {
      throw new DisplayException(
          "The kernel reports that the DPI output is off.",
          "Stop any desktop or screen blanker, and look for the display driver's messages in dmesg.");
    }
  }

  @Override
  public ScanStatus status() {
    return STATUS;
  }

  @Override
  public void stop() {
    if (ownsOutput) {
      // After a failed start, a killed run's DISP may have fallen only just now.
      clock.delay(runOut.remainingNanos());
      requireNonNull(buffer).stopOutput();
    }
  }

  @Override
  public void release() {
    if (buffer != null) {
      buffer.close();
    }
  }
}
