package dev.pilcd.sim.i2c;

import dev.pilcd.bus.i2c.I2cAdapter;
import dev.pilcd.sim.Board;
import dev.pilcd.sim.VirtualClock;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;

/**
 * An I2C bus on a {@link Board}'s virtual time, for {@link SimulatedExpander}s to attach to.
 *
 * <p>A byte takes nine clocks, and a device acts on it at the ninth. A stop takes one more. The
 * kernel takes no time, so a driver meets a minimum time only through the wire or by waiting.
 */
public final class SimulatedI2c implements I2cAdapter {
  private static final int CLOCKS_PER_BYTE = 9;

  private final Board board;
  private final Map<Integer, SimulatedExpander> devices = new HashMap<>();
  private int hertz = 100_000;
  private int usedLines;
  private long transfers;
  private long bytes;
  private long refusedByte;

  /** Creates a bus at 100 kHz with no devices. */
  public SimulatedI2c(Board board) {
    this.board = board;
  }

  /** Returns the board, for simulated chips to attach to. */
  public Board board() {
    return board;
  }

  /** Sets the rate of SCL, from 1 kHz to 3.4 MHz. A driver asks for it as it opens. */
  public void setHertz(int newHertz) {
    if (newHertz < 1_000 || newHertz > 3_400_000) {
      throw new IllegalArgumentException(
          "The I2C clock must be 1000 to 3400000 Hz, not " + newHertz + ".");
    }
    synchronized (board) {
      hertz = newHertz;
    }
  }

  /** Returns how many transfers were started, to any address, answered or not. */
  public long transfers() {
    synchronized (board) {
      return transfers;
    }
  }

  /**
   * Makes the nth byte that the host sends from now, counting from 1 and with addresses, go
   * unacknowledged. It has no effect, and ends its transfer.
   */
  public void nackOnce(long nth) {
    if (nth < 1) {
      throw new IllegalArgumentException("Bytes count from 1, not " + nth + ".");
    }
    synchronized (board) {
      refusedByte = bytes + nth;
    }
  }

  void add(int address, int lines, SimulatedExpander device) {
    if (devices.containsKey(address) || (usedLines & lines) != 0) {
      throw new IllegalArgumentException("Each expander needs its own address and its own lines.");
    }
    devices.put(address, device);
    usedLines |= lines;
  }

  @Override
  public Outcome write(int address, byte[] data, int length) {
    return transfer(address, data, length, /* reads= */ false);
  }

  @Override
  public Outcome read(int address, byte[] data, int length) {
    return transfer(address, data, length, /* reads= */ true);
  }

  private Outcome transfer(int address, byte[] data, int length, boolean reads) {
    Objects.checkFromIndexSize(0, length, Math.min(data.length, MOST_BYTES));
    synchronized (board) {
      transfers++;
      SimulatedExpander device = devices.get(address);
      boolean done =
          clockByteOut()
              && device != null
              && device.answers()
              && (reads ? receive(device, data, length) : send(device, data, length));
      runClocks(1);
      return done ? Outcome.DONE : Outcome.NO_ANSWER;
    }
  }

  private boolean send(SimulatedExpander device, byte[] data, int length) {
    for (int i = 0; i < length; i++) {
      if (!clockByteOut()) {
        return false;
      }
      device.take(Byte.toUnsignedInt(data[i]), i == 0);
    }
    return true;
  }

  /** A device samples each byte at the acknowledge before it. */
  private boolean receive(SimulatedExpander device, byte[] data, int length) {
    for (int i = 0; i < length; i++) {
      data[i] = (byte) device.give();
      runClocks(CLOCKS_PER_BYTE);
    }
    return true;
  }

  private boolean clockByteOut() {
    runClocks(CLOCKS_PER_BYTE);
    return ++bytes != refusedByte;
  }

  private void runClocks(int count) {
    board.clock().delay(count * 1_000_000_000L / hertz);
  }

  @Override
  public OptionalInt hertz() {
    synchronized (board) {
      return OptionalInt.of(hertz);
    }
  }

  @Override
  public VirtualClock clock() {
    return board.clock();
  }

  @Override
  public String name() {
    return "the simulated I2C bus";
  }

  /** Does nothing: like real wires, the bus outlives the programs that use it. */
  @Override
  public void close() {}
}
