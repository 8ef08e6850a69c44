package dev.pilcd.hd44780;

import dev.pilcd.bus.Claim;
import dev.pilcd.bus.DisplayBus;
import dev.pilcd.hd44780.Hd44780Settings.Reads;
import dev.pilcd.internal.Cleanup;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The HD44780's instructions as typed calls. For text, use {@link CharacterLcd}.
 *
 * <p>A call returns once its bytes are sent; the next one waits, if it must, until the chip has
 * finished. If a call fails with {@link dev.pilcd.error.DisplayException}, the next one first
 * resynchronises the chip and puts its modes and address back to where the failed call found them,
 * so that call can simply be made again. Thread-safe; {@link #batch} keeps several calls together.
 */
public final class Hd44780Controller implements AutoCloseable {
  /** A direction along a line. */
  public enum Direction {
    /** Toward lower addresses. */
    LEFT,
    /** Toward higher addresses. */
    RIGHT
  }

  /** How the cell at the address counter is marked. */
  public enum Cursor {
    /** Not at all. */
    HIDDEN(0),
    /** By a line under it. */
    UNDERLINE(Instruction.CURSOR_ON),
    /** By a blinking block. */
    BLINK(Instruction.BLINK_ON),
    /** By a line and a blinking block. */
    UNDERLINE_AND_BLINK(Instruction.CURSOR_ON | Instruction.BLINK_ON);

    private final int flags;

    Cursor(int flags) {
      this.flags = flags;
    }
  }

  /** The lines that the chip scans, and their font. */
  public enum LineMode {
    /** One line of 80 cells, in the 5x8 font. */
    ONE_LINE(0),
    /** One line of 80 cells, in the 5x10 font. */
    ONE_LINE_5X10(Instruction.TALL_FONT),
    /** Two lines of 40 cells, at 0x00 and 0x40, in the 5x8 font. */
    TWO_LINES(Instruction.TWO_LINES);

    private final int flags;

    LineMode(int flags) {
      this.flags = flags;
    }
  }

  /** The chips that calls go to. Only a 40x4 module has a second. */
  public enum Target {
    /** The chip on E. */
    FIRST(0b01),
    /** The chip on E2, which has the lower two rows. */
    SECOND(0b10),
    /** Every chip, for writes; reads come from the first. */
    ALL(0b11);

    private final int chips;

    Target(int chips) {
      this.chips = chips;
    }
  }

  /**
   * The busy flag and the address counter.
   *
   * @param busy whether the chip was still at work
   * @param address the counter, which is stale until a few microseconds after the flag falls
   */
  public record Status(boolean busy, int address) {}

  private static final Logger LOG = LoggerFactory.getLogger(Hd44780Controller.class);
  private static final int MOST_READ = 80;

  private final Object lock = new Object();
  private final Wires wires;
  private final Chips chips;
  private final LineMode moduleLines;
  private final boolean canRead;
  private final boolean hasBacklight;
  private @Nullable Claim claim;
  private int batchDepth;

  private Hd44780Controller(
      DisplayBus bus, Geometry geometry, Hd44780Wiring wiring, Hd44780Settings settings) {
    wires = new Wires(bus, wiring);
    canRead = settings.reads() != Reads.NEVER && wiring.rw().isPresent();
    hasBacklight = wiring.backlight().isPresent();
    moduleLines = geometry.usesTwoLines() ? LineMode.TWO_LINES : LineMode.ONE_LINE;
    BusyPoller poller =
        canRead && settings.reads() == Reads.BUSY_POLL
            ? new BusyPoller(wires, bus.clock(), settings.busyTimeout())
            : null;
    chips = new Chips(new Link(wires, bus.clock(), poller), geometry.controllers());
  }

  /** Opens a module with {@link Hd44780Settings#DEFAULT}. */
  public static Hd44780Controller open(DisplayBus bus, LcdModule module, Hd44780Wiring wiring) {
    return open(bus, module, wiring, Hd44780Settings.DEFAULT);
  }

  /**
   * Claims the lines, switches the backlight on and does a {@link #reset}.
   *
   * @throws IllegalArgumentException before any pin moves, if the wiring does not fit
   * @throws dev.pilcd.error.DisplayException if the bus or the module fails; the lines are released
   */
  public static Hd44780Controller open(
      DisplayBus bus, LcdModule module, Hd44780Wiring wiring, Hd44780Settings settings) {
    module.requireFits(wiring);
    if (settings.reads() != Reads.NEVER && wiring.rw().isEmpty()) {
      LOG.warn("No pin is given for rw, so the HD44780 is not read and fixed waits are used.");
    }
    var controller = new Hd44780Controller(bus, module.geometry(), wiring, settings);
    controller.start(bus);
    return controller;
  }

  private void start(DisplayBus bus) {
    synchronized (lock) {
      claim = bus.claim(wires.request(), this::close);
      try {
        reset();
      } catch (RuntimeException failure) {
        throw Cleanup.after(failure, this::close);
      }
    }
  }

  /**
   * Resets by instruction, from any state, in about 60 ms. The display ends on and blank, with the
   * cursor hidden, text running to the right and the first chip selected.
   */
  public void reset() {
    synchronized (lock) {
      requireOpen();
      chips.reset(functionSet(moduleLines));
      endCall();
    }
  }

  /**
   * Brings a chip that has lost or gained a nibble back in step, and restores its modes, display
   * shift and address, in about 12 ms. RAM is left as it is.
   */
  public void resynchronise() {
    synchronized (lock) {
      requireOpen();
      chips.resynchronise();
      endCall();
    }
  }

  /**
   * Runs calls on this controller with no other thread's between them. With fixed waits their bytes
   * go to the bus together, when the batch ends or reads. After a fault the batch counts as one
   * call.
   */
  public void batch(Runnable calls) {
    synchronized (lock) {
      beginCall();
      batchDepth++;
      try {
        calls.run();
      } catch (RuntimeException failure) {
        throw Cleanup.after(failure, this::commitIfOutermost);
      } finally {
        batchDepth--;
      }
      endCall();
    }
  }

  /**
   * Chooses the chips that later calls go to.
   *
   * @throws IllegalArgumentException if the module has no such chip
   */
  public void select(Target target) {
    synchronized (lock) {
      beginCall();
      if (!chips.select(target.chips)) {
        throw new IllegalArgumentException("This module has no second controller.");
      }
      endCall();
    }
  }

  /** Fills display RAM with spaces, does a {@link #home} and makes text run to the right. */
  public void clear() {
    send(Instruction.CLEAR);
  }

  /** Sets the address to 0 and undoes any display shift. */
  public void home() {
    send(Instruction.HOME);
  }

  /** Sets which way the address moves after each byte, and whether writes shift the display. */
  public void setEntryMode(Direction direction, boolean shiftDisplay) {
    send(
        Instruction.ENTRY_MODE
            | (direction == Direction.RIGHT ? Instruction.INCREMENT : 0)
            | (shiftDisplay ? Instruction.SHIFT_ON_WRITE : 0));
  }

  /** Shows or blanks the display, which keeps its RAM, and chooses the cursor. */
  public void setDisplay(boolean on, Cursor cursor) {
    send(Instruction.DISPLAY_CONTROL | (on ? Instruction.DISPLAY_ON : 0) | cursor.flags);
  }

  /** Moves the address by one cell. */
  public void moveCursor(Direction direction) {
    send(Instruction.SHIFT | rightward(direction));
  }

  /** Moves the content of all lines by one cell. RAM and the address stay as they are. */
  public void shiftDisplay(Direction direction) {
    send(Instruction.SHIFT | Instruction.WHOLE_DISPLAY | rightward(direction));
  }

  /** Sends a function set. The data width is always that of the wiring. */
  public void setFunction(LineMode mode) {
    send(functionSet(mode));
  }

  /** Points reads and writes at glyph RAM: 0 to 63, eight rows for each glyph. */
  public void setCgramAddress(int address) {
    requireRange("A CGRAM address", address, Registers.CGRAM_SIZE - 1);
    send(Instruction.SET_CGRAM_ADDRESS | address);
  }

  /**
   * Points reads and writes at display RAM. {@link Geometry#addressOf} gives a cell's address.
   *
   * @throws IllegalArgumentException if the present {@link LineMode} has no such address
   */
  public void setDdramAddress(int address) {
    synchronized (lock) {
      beginCall();
      if (!chips.hasDdramAddress(address)) {
        throw new IllegalArgumentException(
            "0x%02X is not a DDRAM address.".formatted(address)
                + " Two lines have 0x00 to 0x27 and 0x40 to 0x67; one line has 0x00 to 0x4F.");
      }
      send(Instruction.SET_DDRAM_ADDRESS | address);
    }
  }

  /** Writes a character code or a glyph row, 0 to 255, at the address, which then moves on. */
  public void write(int value) {
    requireRange("A byte", value, 0xFF);
    synchronized (lock) {
      beginCall();
      chips.write(value);
      endCall();
    }
  }

  /** Writes bytes from the address on. */
  public void write(byte[] values) {
    synchronized (lock) {
      beginCall();
      for (byte value : values) {
        chips.write(Byte.toUnsignedInt(value));
      }
      endCall();
    }
  }

  /** Returns whether R/W is wired and the settings allow reads. */
  public boolean canRead() {
    return canRead;
  }

  /**
   * Reads up to 80 bytes from the address on. It is safe straight after a write.
   *
   * @throws IllegalStateException unless {@link #canRead}
   */
  public byte[] read(int count) {
    requireRange("The number of bytes to read", count, MOST_READ);
    synchronized (lock) {
      beginRead();
      byte[] values = chips.read(count);
      endCall();
      return values;
    }
  }

  /**
   * Reads the busy flag and the address counter at once, without waiting for the chip.
   *
   * @throws IllegalStateException unless {@link #canRead}
   */
  public Status readStatus() {
    synchronized (lock) {
      beginRead();
      int status = chips.readStatus();
      return new Status((status & Instruction.BUSY_FLAG) != 0, status & ~Instruction.BUSY_FLAG);
    }
  }

  /**
   * Reads the address counter once the chip has finished with it.
   *
   * @throws IllegalStateException unless {@link #canRead}
   */
  public int readAddress() {
    synchronized (lock) {
      beginRead();
      return chips.readSettledStatus() & ~Instruction.BUSY_FLAG;
    }
  }

  /**
   * Switches the backlight.
   *
   * @throws IllegalStateException if the wiring has no backlight line
   */
  public void setBacklight(boolean on) {
    if (!hasBacklight) {
      throw new IllegalStateException("The backlight is not wired. Give a pin for backlight.");
    }
    synchronized (lock) {
      beginCall();
      wires.setBacklight(on);
      endCall();
    }
  }

  /** Takes the signals low and releases them. The glass and the backlight stay as they are. */
  @Override
  public void close() {
    synchronized (lock) {
      Claim held = claim;
      if (held != null) {
        claim = null;
        Cleanup.runAll(chips::commit, wires::park, wires::flush, held::close);
      }
    }
  }

  private void send(int instruction) {
    synchronized (lock) {
      beginCall();
      chips.send(instruction);
      endCall();
    }
  }

  private void beginRead() {
    if (!canRead) {
      throw new IllegalStateException(
          "This HD44780 cannot be read. Give a pin for rw and allow reads in the settings,"
              + " but only if the module's 5 V cannot reach the Pi.");
    }
    beginCall();
  }

  private void beginCall() {
    requireOpen();
    chips.recoverIfNeeded();
  }

  private void endCall() {
    if (batchDepth == 0) {
      chips.commit();
    }
  }

  /** The calls that a batch made before its own code threw still count. */
  private void commitIfOutermost() {
    if (batchDepth == 1) {
      chips.commit();
    }
  }

  void requireOpen() {
    synchronized (lock) {
      if (claim == null) {
        throw new IllegalStateException("The HD44780 is closed.");
      }
    }
  }

  private int functionSet(LineMode mode) {
    return Instruction.FUNCTION_SET | (wires.isFourBit() ? 0 : Instruction.EIGHT_BIT) | mode.flags;
  }

  private static int rightward(Direction direction) {
    return direction == Direction.RIGHT ? Instruction.RIGHTWARD : 0;
  }

  static void requireRange(String what, int value, int highest) {
    if (value < 0 || value > highest) {
      throw new IllegalArgumentException(
          "%s must be from 0 to %s, not %s.".formatted(what, highest, value));
    }
  }
}
