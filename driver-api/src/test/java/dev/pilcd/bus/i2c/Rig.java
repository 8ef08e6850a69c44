package dev.pilcd.bus.i2c;

import dev.pilcd.bus.LineRequest;
import dev.pilcd.bus.PinMap;
import dev.pilcd.sim.Board;
import dev.pilcd.sim.Device;
import dev.pilcd.sim.i2c.SimulatedExpander;
import dev.pilcd.sim.i2c.SimulatedI2c;
import dev.pilcd.time.BusClock;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** An expander at 0x27, with a record of the bytes written to it and of what its pins did. */
final class Rig implements I2cAdapter {
  final Board board = new Board();
  final SimulatedI2c i2c = new SimulatedI2c(board);
  final SimulatedExpander expander;
  final List<String> writes = new ArrayList<>();
  final List<Integer> levels = new ArrayList<>();
  final List<Long> times = new ArrayList<>();
  boolean tellsRate = true;

  private final ExpanderType type;

  Rig(ExpanderType type) {
    this.type = type;
    expander = SimulatedExpander.attach(i2c, type, 0x27);
    board.attach(
        new Device(board) {
          @Override
          protected void onChange(int before, int after) {
            levels.add(after);
            times.add(now());
          }
        });
  }

  static LineRequest request(int lines, int inputs, int startHigh) {
    String pins =
        IntStream.range(0, 9)
            .filter(pin -> (lines >> pin & 1) != 0)
            .mapToObj(pin -> "p" + pin + "=" + pin)
            .collect(Collectors.joining(","));
    return new LineRequest("test", PinMap.parse(pins), inputs, startHigh);
  }

  /** Opens the bus with every line a low output, and forgets how it got there. */
  ExpanderBus openLow() {
    ExpanderBus bus = ExpanderBus.open(this, ExpanderSettings.DEFAULT.withType(type));
    bus.claim(request(0xFF, 0, 0), () -> {});
    forget();
    return bus;
  }

  void send(String hex) {
    byte[] bytes = HexFormat.of().parseHex(hex);
    i2c.write(0x27, bytes, bytes.length);
  }

  void forget() {
    writes.clear();
    levels.clear();
    times.clear();
    expander.clearCounters();
  }

  @Override
  public Outcome write(int address, byte[] bytes, int length) {
    writes.add(HexFormat.of().formatHex(bytes, 0, length));
    return i2c.write(address, bytes, length);
  }

  @Override
  public Outcome read(int address, byte[] bytes, int length) {
    return i2c.read(address, bytes, length);
  }

  @Override
  public OptionalInt hertz() {
    return tellsRate ? i2c.hertz() : OptionalInt.empty();
  }

  @Override
  public BusClock clock() {
    return i2c.clock();
  }

  @Override
  public String name() {
    return "the rig";
  }

  @Override
  public void close() {
    throw new AssertionError("A borrowed adapter was closed.");
  }
}
