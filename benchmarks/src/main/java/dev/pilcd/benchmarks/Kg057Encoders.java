package dev.pilcd.benchmarks;

import dev.pilcd.kg057.DotOrder;
import dev.pilcd.kg057.Kg057Wiring;
import dev.pilcd.kg057.dpi.DpiEncoder;
import dev.pilcd.kg057.dpi.PixelFormat;
import dev.pilcd.kg057.scan.Dots;
import dev.pilcd.kg057.wave.EncodedRows;
import dev.pilcd.kg057.wave.RowEncoder;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/** The time to encode a whole frame of noise for each scan-out. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 9, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
public class Kg057Encoders {
  /** Asking for too few blocks makes the encoder merge every nibble that it can. */
  private static final int FEWEST_BLOCKS = 1;

  private final Noise noise = new Noise();
  private final DpiEncoder dpi16 = dpiEncoder(PixelFormat.RGB565);
  private final DpiEncoder dpi32 = dpiEncoder(PixelFormat.XRGB8888);
  private final EncodedRows rows =
      new EncodedRows(new RowEncoder(Kg057Wiring.DEFAULT, DotOrder.D3_LEFT));

  /** To the frame buffer of the Pi 0 to 4. */
  @Benchmark
  public byte[] dpi16Bits() {
    return toBytes(dpi16);
  }

  /** To the frame buffer of the Pi 5. */
  @Benchmark
  public byte[] dpi32Bits() {
    return toBytes(dpi32);
  }

  /** To pulses, two for each nibble. */
  @Benchmark
  public void waveSafeClock(Blackhole sink) {
    toPulses(RowEncoder.SAFE_ROW_BLOCKS, sink);
  }

  /** To pulses, one for each nibble that lowers no line. */
  @Benchmark
  public void waveFastClock(Blackhole sink) {
    toPulses(FEWEST_BLOCKS, sink);
  }

  private static DpiEncoder dpiEncoder(PixelFormat format) {
    return new DpiEncoder(format, format.lineBytes(), DotOrder.D3_LEFT);
  }

  private byte[] toBytes(DpiEncoder encoder) {
    if (encoder.encode(noise.next(), (bytes, offset, length) -> {}) != Dots.HEIGHT) {
      throw new IllegalStateException("Some rows were not encoded.");
    }
    return encoder.bytes();
  }

  private void toPulses(int blocks, Blackhole sink) {
    Dots picture = noise.next();
    for (int row = 0; row < Dots.HEIGHT; row++) {
      sink.consume(rows.row(picture, row, blocks));
    }
  }
}
