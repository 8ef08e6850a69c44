package dev.pilcd.bus.i2c;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pilcd.sim.Board;
import dev.pilcd.time.BusClock;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** At 100 kHz a clock is 10 us and a byte 90. Transfers take no time here, so only waits show. */
class PortStreamTest {
  private final BusClock clock = new Board().clock();
  private final List<String> transfers = new ArrayList<>();

  @ParameterizedTest
  @CsvSource({
    "0, 0 us 0102",
    "90000, 0 us 0102",
    "90001, 0 us 010102",
    "180001, 0 us 01010102",
    "250000, 0 us 01010102",
    "251000, 0 us 01|91 us 02"
  })
  void aPauseIsPaddedWithWholeBytesOrEndsTheTransfer(long nanos, String expected) {
    sendTwoBytes(stream(), nanos);
    assertThat(String.join("|", transfers)).isEqualTo(expected);
  }

  /** The address and the register take 18 clocks, and the byte acts 7 periods into its own. */
  @Test
  void aRegisterHeaderCountsTowardThePause() {
    sendTwoBytes(stream((byte) 0x0A), 1_000_000);
    assertThat(transfers).containsExactly("0 us 0a01", "750 us 0a02");
  }

  @Test
  void aPauseBeforeAReadOrAtTheEndIsWaitedOnce() {
    PortStream stream = stream();
    stream.pause(400_000);
    stream.pause(600_000);
    stream.yieldToTransfer();
    assertThat(clock.nanoTime()).isEqualTo(930_000);
    stream.pause(5_000);
    stream.finish();
    stream.finish();
    assertThat(clock.nanoTime()).isEqualTo(935_000);
    assertThat(transfers).isEmpty();
  }

  @Test
  void noTransferIsLongerThanTheKernelTakes() {
    PortStream stream = stream();
    for (int i = 1; i <= 8_193; i++) {
      stream.set(1, i);
    }
    stream.finish();
    assertThat(transfers).containsExactly("0 us " + "0100".repeat(4_096), "0 us 01");
  }

  @Test
  void knowsWhichLinesStayHighShouldATransferBreakOff() {
    PortStream stream = stream();
    stream.restart(0x0F, false);
    stream.set(0x11, 0x10);
    stream.set(0x03, 0x01);
    assertThat(stream.latch()).isEqualTo(0x1D);
    assertThat(stream.stayHigh()).isEqualTo(0x0C);
    stream.finish();
    assertThat(stream.stayHigh()).isEqualTo(0x1D);
  }

  private static void sendTwoBytes(PortStream stream, long nanosApart) {
    stream.set(0xFF, 1);
    stream.pause(nanosApart);
    stream.set(0xFF, 2);
    stream.finish();
  }

  private PortStream stream(byte... header) {
    var stream =
        new PortStream(new I2cDevice(new Recorder(), 0x27), clock, 100_000, header, 1, latch -> {});
    stream.restart(0, false);
    return stream;
  }

  private final class Recorder implements I2cAdapter {
    @Override
    public Outcome write(int address, byte[] bytes, int length) {
      transfers.add(clock.nanoTime() / 1_000 + " us " + HexFormat.of().formatHex(bytes, 0, length));
      return Outcome.DONE;
    }

    @Override
    public Outcome read(int address, byte[] bytes, int length) {
      return Outcome.NO_ANSWER;
    }

    @Override
    public OptionalInt hertz() {
      return OptionalInt.empty();
    }

    @Override
    public BusClock clock() {
      return clock;
    }

    @Override
    public String name() {
      return "recorder";
    }

    @Override
    public void close() {}
  }
}
