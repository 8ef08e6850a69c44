package dev.pilcd.hd44780.screen;

import dev.pilcd.hd44780.CursorStyle;
import dev.pilcd.hd44780.Geometry;
import dev.pilcd.hd44780.Hd44780Controller;
import dev.pilcd.hd44780.Hd44780Wiring;
import dev.pilcd.hd44780.Layout;
import dev.pilcd.hd44780.LcdModule;
import dev.pilcd.internal.lifecycle.Cleanup;
import dev.pilcd.time.BusClock;
import dev.pilcd.time.Deadline;
import java.util.Arrays;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a module showing a grid: after each change, in the background and after faults. Its lock
 * comes before the controller's.
 */
public final class Screen {
  private static final Logger LOG = LoggerFactory.getLogger(Screen.class);
  private static final long CHECK_NANOS = 1_000_000_000;

  /** Well over the time that the slowest chip takes for a byte and for moving its counter. */
  private static final long SETTLE_NANOS = 1_000_000;

  private final Object lock = new Object();
  private final Alphabet alphabet;
  private final TextGrid grid;
  private final TextWriter writer;
  private final Chore[] marquees;
  private final Chore recoveryTimer;
  private final Chore check;
  private final Deadline settled;
  private final Hd44780Controller controller;
  private final Runnable requireOpen;
  private final ChipImage[] chips;
  private final boolean hasBacklight;
  private final boolean fourBit;
  private final Runnable checkStep = this::checkStep;
  private final Runnable sendDifference = this::sendDifference;
  private long replacements;
  private CursorStyle cursor = CursorStyle.HIDDEN;
  private boolean backlight = true;
  private boolean backlightDue;
  private boolean recoveryDue;
  private boolean checkDue;

  /** True while an update is under way, so that any failure leaves it true. */
  private boolean inDoubt;

  private int batchDepth;

  /**
   * Takes over a controller that has just been opened.
   *
   * @param requireOpen throws {@link IllegalStateException} once the controller is closed, which
   *     its bus may do without this screen's lock
   */
  public Screen(
      Hd44780Controller controller,
      Runnable requireOpen,
      BusClock clock,
      LcdModule module,
      Hd44780Wiring wiring) {
    this.controller = controller;
    this.requireOpen = requireOpen;
    Geometry geometry = module.geometry();
    alphabet = new Alphabet(module);
    grid = new TextGrid(geometry.rows(), geometry.columns());
    writer = new TextWriter(alphabet, grid);
    hasBacklight = wiring.backlight().isPresent();
    fourBit = wiring.data().size() == 4;
    marquees = new Chore[geometry.rows()];
    Arrays.setAll(marquees, row -> new Chore(clock, lock, this::isOpen, "marquee"));
    recoveryTimer = new Chore(clock, lock, this::isOpen, "recovery");
    check = new Chore(clock, lock, this::isOpen, "check");
    settled = new Deadline(clock);
    chips = new ChipImage[geometry.controllers()];
    Arrays.setAll(chips, chip -> new ChipImage(controller, module, chip));
    synchronized (lock) {
      settled.setIn(SETTLE_NANOS);
      if (controller.canRead()) {
        check.start(CHECK_NANOS, this::checkNow);
      }
    }
  }

  /** Returns the alphabet. Define glyphs only within a {@link #change}. */
  public Alphabet alphabet() {
    return alphabet;
  }

  /** Returns the grid. Write to it only within a {@link #change}. */
  public TextGrid grid() {
    return grid;
  }

  /** Makes a change and shows it. It ends the marquees of the rows that it writes to. */
  public void change(Runnable change) {
    synchronized (lock) {
      beginChange();
      change.run();
      endChange();
    }
  }

  /** Replaces all text. Like the three calls below, it is a change that allocates no lambda. */
  public void show(Layout layout, String... rows) {
    synchronized (lock) {
      beginChange();
      replacements++;
      writer.show(layout, rows);
      endChange();
    }
  }

  /** Returns how often the whole screen has been replaced. Call it within a change. */
  public long replacements() {
    return replacements;
  }

  /** Replaces a row with a text's first line. */
  public void showRow(int row, String text) {
    synchronized (lock) {
      beginChange();
      writer.showRow(row, text);
      endChange();
    }
  }

  /** Writes from the grid's position on. */
  public void print(String text) {
    synchronized (lock) {
      beginChange();
      writer.print(text);
      endChange();
    }
  }

  /** Writes from a cell on. */
  public void print(int row, int column, String text) {
    synchronized (lock) {
      beginChange();
      grid.moveTo(row, column);
      writer.print(text);
      endChange();
    }
  }

  private void beginChange() {
    requireOpen();
    grid.takeWrittenRows();
  }

  private void endChange() {
    for (int rows = grid.takeWrittenRows(); rows != 0; rows &= rows - 1) {
      marquees[Integer.numberOfTrailingZeros(rows)].stop();
    }
    update();
  }

  /** Shows the changes that some calls make only when all are done. */
  public void batch(Runnable calls) {
    synchronized (lock) {
      requireOpen();
      try {
        holdUpdates(calls);
      } catch (RuntimeException failure) {
        throw Cleanup.after(failure, this::update);
      }
      update();
    }
  }

  private void holdUpdates(Runnable calls) {
    batchDepth++;
    try {
      calls.run();
    } finally {
      batchDepth--;
    }
  }

  /** Chooses how the grid's position is marked. */
  public void setCursor(CursorStyle newCursor) {
    change(() -> cursor = newCursor);
  }

  /** Switches a backlight that is wired. */
  public void setBacklight(boolean on) {
    change(
        () -> {
          backlight = on;
          backlightDue = true;
        });
  }

  /** Runs a line through a row, in place of any that runs there. */
  public void startMarquee(int row, List<Cell> line, long stepNanos) {
    var marquee = new Marquee(grid, row, line);
    batch(
        () -> {
          change(marquee::paint);
          if (marquee.moves()) {
            marquees[row].start(stepNanos, () -> batch(marquee::step));
          }
        });
  }

  /** Ends the marquee of a row, if it has one. */
  public void stopMarquee(int row) {
    change(marquees[row]::stop);
  }

  /** Resynchronises the chips and sends them everything. */
  public void recover() {
    change(() -> recoveryDue = true);
  }

  /** Starts the recovery timer anew. */
  public void recoverEvery(long nanos) {
    change(() -> recoveryTimer.start(nanos, this::recover));
  }

  /** Stops the recovery timer. */
  public void stopRecoveryTimer() {
    change(recoveryTimer::stop);
  }

  private void checkNow() {
    change(() -> checkDue = true);
  }

  /** Throws {@link IllegalStateException} once the screen or its bus is closed. */
  public void requireOpen() {
    requireOpen.run();
  }

  private boolean isOpen() {
    try {
      requireOpen();
      return true;
    } catch (IllegalStateException closed) {
      return false;
    }
  }

  /** Ends the background work and closes the controller. */
  public void close() {
    synchronized (lock) {
      Arrays.stream(marquees).forEach(Chore::stop);
      recoveryTimer.stop();
      check.stop();
      controller.close();
    }
  }

  private void update() {
    if (batchDepth > 0) {
      return;
    }
    boolean due = checkDue || recoveryDue || inDoubt || backlightDue;
    for (ChipImage chip : chips) {
      due |= chip.plan(grid, alphabet, cursor);
    }
    if (due) {
      boolean wasInDoubt = inDoubt;
      inDoubt = true;
      if (resynchroniseIfNeeded(wasInDoubt) || wasInDoubt) {
        Arrays.stream(chips).forEach(ChipImage::distrust);
        backlightDue = hasBacklight;
      }
      controller.batch(sendDifference);
      settled.setIn(SETTLE_NANOS);
      inDoubt = false;
    }
  }

  /**
   * Writes can bring a chip back in step with its RAM garbled, so it gets a glance before them. The
   * full check may cost bytes, and is kept for the background and for when the glance finds
   * something.
   */
  private boolean glanceCallsForCheck() {
    if (settled.remainingNanos() > 0) {
      return false;
    }
    boolean needed = false;
    for (ChipImage chip : chips) {
      needed |= chip.needsCheck(fourBit);
    }
    return needed;
  }

  private void checkStep() {
    if ((checkDue || glanceCallsForCheck()) && !controller.isInStep()) {
      LOG.warn("The HD44780 was out of step, from noise or a dip in its supply. Restoring it.");
      recoveryDue = true;
    }
  }

  private boolean resynchroniseIfNeeded(boolean afterFailure) {
    if (controller.canRead() && !recoveryDue && !afterFailure) {
      controller.batch(checkStep);
    }
    checkDue = false;
    if (!recoveryDue) {
      return false;
    }
    controller.resynchronise();
    recoveryDue = false;
    return true;
  }

  private void sendDifference() {
    for (ChipImage chip : chips) {
      chip.send();
    }
    if (backlightDue) {
      controller.setBacklight(backlight);
      backlightDue = false;
    }
  }
}
