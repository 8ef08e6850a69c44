package dev.pilcd.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.pi4j.library.gpiod.internal.DetachedLine;
import com.pi4j.library.gpiod.internal.GpioDContext;
import com.pi4j.library.gpiod.internal.GpioDException;
import com.pi4j.library.gpiod.internal.GpioLine;
import dev.pilcd.bus.DisplayBus;
import dev.pilcd.sim.Board;
import java.io.File;
import java.util.BitSet;
import java.util.function.BooleanSupplier;

/** The Pi4J bus, with libgpiod's lines on the board. An operation is a call on a line. */
final class Pi4jRoute extends CountedRoute {
  private final Board board;
  private final BitSet requested = new BitSet();

  Pi4jRoute(Board board) {
    this.board = board;
  }

  @Override
  public DisplayBus connect() {
    BooleanSupplier isPi = () -> true;
    Object header =
        Internals.construct("dev.pilcd.bus.pi4j.GpioHeader", new Chip(), isPi, new File("absent"));
    return Internals.onClockOf(
        board, Internals.construct("dev.pilcd.bus.pi4j.Pi4jBus", header, null));
  }

  @Override
  public void assertNothingHeld() {
    assertThat(requested.stream()).as("lines held in the kernel").isEmpty();
  }

  private final class Chip extends GpioDContext {
    @Override
    public synchronized GpioLine getOrOpenLine(int pin) {
      return new Line(pin);
    }

    @Override
    public synchronized void closeLine(GpioLine line) {
      requested.clear(line.getOriginalOffset());
    }
  }

  private final class Line extends DetachedLine {
    private final int pin;

    Line(int pin) {
      super(pin);
      this.pin = pin;
    }

    private void call() {
      if (nextFails()) {
        throw new GpioDException("Input/output error");
      }
    }

    @Override
    public void requestInputFlags(String consumer, int flags) {
      setDirectionInput();
      requested.set(pin);
    }

    @Override
    public void requestOutputFlags(String consumer, int flags, int level) {
      setDirectionOutput(level);
      requested.set(pin);
    }

    @Override
    public void setDirectionInput() {
      call();
      board.turnToInput(1 << pin);
    }

    @Override
    public void setDirectionOutput(int level) {
      setValue(level);
      board.turnToOutput(1 << pin);
    }

    @Override
    public void setValue(int level) {
      call();
      board.write(1 << pin, level << pin);
    }

    @Override
    public int getValue() {
      call();
      return board.read(1 << pin) >>> pin;
    }

    @Override
    public void update() {}

    @Override
    public boolean isUsed() {
      return requested.get(pin);
    }
  }
}
