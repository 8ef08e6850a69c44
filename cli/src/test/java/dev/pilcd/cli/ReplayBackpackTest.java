package dev.pilcd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pilcd.bus.PinMap;
import dev.pilcd.hd44780.Backpack;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReplayBackpackTest {
  private static final PinMap COMMON = Backpack.COMMON.wiring().pins();

  @TempDir Path directory;

  @ParameterizedTest
  @EnumSource(names = {"COMMON", "LCM1602", "MJKDZ", "LCDXIO"})
  void findsTheAddressAndTheWiring(Backpack board) throws IOException {
    I2cTraffic bus = new I2cTraffic(0x3F, board.wiring().pins()).initialise().print("Hello");

    Run run = replay(bus).succeeded();

    assertThat(run.out())
        .contains("│Hello ", "address=0x3F", "e=P" + board.wiring().e(), "datasheet: none\n");
    assertThat(run.err()).isEmpty();
    assertThat(replay(bus, "--backpack", board, "--address", "3f").out()).contains("│Hello ");
  }

  @Test
  void takesPortBitsAndChannelsThatHaveNoName() throws IOException {
    String pins = "rs=7,e=5,d4=3,d5=2,d6=1,d7=0";
    String bus = new I2cTraffic(0x20, PinMap.parse(pins)).initialise().print("Hi").toString();
    String probes = bus.replace("SDA", "D1").replace("SCL", "D0");

    assertThat(replay(probes, "--pins", pins, "--channels", "sda=D1,scl=D0").out())
        .contains("│Hi ");
    replay(probes, "--backpack", "common").failed(2, "no channel for sda, scl");
    replay(bus, "--pins", pins.replace("=7", "=17")).failed(2, "0 to 7");
    replay(bus, "--backpack", "adafruit").failed(2, "Only a PCF8574");
    replay(bus, "--address", "0x127").failed(2, "not an I2C address");
  }

  @Test
  void passesOverOtherDevicesAndWhatWasNotAcknowledged() throws IOException {
    var bus = new I2cTraffic(0x27, COMMON);
    bus.write(0x3C, new Random(8574).ints(600, 0, 256).toArray()).stop().initialise().print("a");
    bus.write(0x68, 0x0D, 0x09).start().send(0x68 << 1 | 1, true).send(0x0D, false).stop();
    bus.start().send(0x27 << 1, false).send(0x0D, true).stop().print("b");
    bus.write(0x27, 0x09).send(0x0D, false).stop().write(0x38, 0xAC).print("c");

    Run run = replay(bus).succeeded();

    assertThat(run.out()).contains("│abc ", "address=0x27");
    assertThat(run.err().lines()).singleElement().asString().contains("did not acknowledge");
  }

  @Test
  void takesTheBusyFlagFromARead() throws IOException {
    I2cTraffic bus = new I2cTraffic(0x27, COMMON).initialise().print("abc");
    bus.nibble(0, 0).nibble(0, 0xC);
    for (int answer : new int[] {0x06, 0x36}) {
      bus.write(0x27, 0xFA, 0xFE).start().send(0x27 << 1 | 1, true).send(answer, false);
      bus.write(0x27, 0xFA).stop();
    }
    assertThat(replay(bus).succeeded().out()).contains("read status: ready at 0x03");
  }

  @Test
  void pinsOfOneByteMoveTogetherAtAnyRate() throws IOException {
    I2cTraffic bus = new I2cTraffic(0x27, COMMON).initialise().write(0x27, 0x4D, 0x49).stop();

    Run run = replay(Capture.of(bus, 1_000_000).csv(0));

    assertThat(run.status()).isEqualTo(3);
    assertThat(run.out()).contains("datasheet: 1\n", "1 x tAS");
  }

  @Test
  void namesTheAddressesInUse() throws IOException {
    var absent = new I2cTraffic(0x27, COMMON).write(0x68, 0).start().send(0x27 << 1, false).stop();
    replay(absent).failed(2, "Written to: 0x68", "No acknowledge: 0x27");

    I2cTraffic two = new I2cTraffic(0x27, COMMON).initialise().print("one");
    two.write(0x26, 0x49, 0x4D, 0x49, 0x19, 0x1D, 0x19).stop();
    assertThat(replay(two).err()).contains("--address 0x26");
    assertThat(replay(two, "--address", "0x26").out()).contains("│A ");
  }

  @Test
  void aWiringFileServesRecordingsOfEitherSide() throws IOException {
    Path config =
        Files.writeString(
            directory.resolve("lcd.conf"), "pilcd-wiring 1\nchip hd44780\nbackpack common\n");

    assertThat(replay(ReplayFormatsTest.HELLO.vcd(), "--config", config).succeeded().out())
        .contains("│Hello ");
    assertThat(
            replay(new I2cTraffic(0x27, COMMON).print("Hi"), "--config", config).succeeded().out())
        .contains("│Hi ");
  }

  @Test
  void passesOverSpikes() throws IOException {
    Capture bus = Capture.of(new I2cTraffic(0x27, COMMON).initialise().print("Hi"), 50_000_000);
    for (long edge : bus.changes().tailMap(1L).keySet().toArray(Long[]::new)) {
      bus.changes().put(edge + 20, bus.changes().get(edge) ^ 2);
      bus.changes().put(edge + 21, bus.changes().get(edge));
    }

    assertThat(replay(bus.vcd()).succeeded().out()).contains("│Hi ");
  }

  @ParameterizedTest
  @ValueSource(ints = {90_000, 150_000, 190_000, 199_000})
  void asksForFasterSampling(int hertz) throws IOException {
    Run run =
        replay(Capture.of(new I2cTraffic(0x27, COMMON).initialise().print("Hi"), hertz).vcd());

    assertThat(run.err()).contains("Sample faster");
    assertThat(run.out()).doesNotContain("VIOLATION", "datasheet: none");
  }

  private Run replay(Object recording, Object... options) throws IOException {
    Path file = Files.writeString(directory.resolve("bus"), recording.toString());
    return Run.of(
        Stream.concat(Stream.of("hd44780", "replay", file), Stream.of(options)).toArray());
  }
}
