package dev.pilcd.bus.i2c;

import static dev.pilcd.bus.i2c.ExpanderType.MCP23008;
import static dev.pilcd.bus.i2c.ExpanderType.PCF8574;
import static dev.pilcd.bus.i2c.Rig.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pilcd.bus.Sequence;
import dev.pilcd.error.ConnectionLostException;
import dev.pilcd.error.DisplayException;
import dev.pilcd.error.Reconnection;
import dev.pilcd.sim.Board;
import dev.pilcd.sim.Device;
import dev.pilcd.sim.WireFault;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ExpanderBusTest {
  @Test
  void sendsOneTransferWithoutTheBytesThatChangeNothing() {
    var rig = new Rig(PCF8574);
    ExpanderBus bus = rig.openLow();
    long start = rig.clock().nanoTime();
    bus.play(new Sequence().write(0xF4, 0x44).pause(450).low(4).low(1).pause(62_000).high(1));
    assertThat(rig.writes).containsExactly("444041");
    assertThat(rig.times).containsExactly(start + 180_000, start + 270_000, start + 360_000);
    assertThat(rig.expander.portBytes()).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource({
    "100000, 90000, 0100",
    "100000, 90001, 010100",
    "400000, 62000, 01010100",
    "400000, 3000000, 01 00"
  })
  void padsShortPausesAndSplitsAtLongOnes(int hertz, long pause, String transfers) {
    var rig = new Rig(PCF8574);
    rig.i2c.setHertz(hertz);
    rig.openLow().play(new Sequence().high(1).pause(pause).low(1));
    assertThat(rig.writes).containsExactly(transfers.split(" "));
    assertThat(rig.times.get(1) - rig.times.get(0)).isBetween(pause, pause + 90_000);
  }

  @Test
  void assumesTheWorstOfAnUnknownRateUnlessTold() {
    var rig = new Rig(PCF8574);
    rig.tellsRate = false;
    assertThat(ExpanderBus.open(rig).hertz()).isEqualTo(1_000_000);
    assertThat(ExpanderBus.open(rig, ExpanderSettings.DEFAULT.withHertz(50_000)).hertz())
        .isEqualTo(50_000);
  }

  @ParameterizedTest
  @CsvSource({"PCF8574,100000", "PCF8574,1000000", "MCP23008,400000", "MCP23008,1700000"})
  void keepsEveryPauseAcrossSkippedBytesReadsTurnsAndFullBuffers(ExpanderType type, int hertz) {
    var rig = new Rig(type);
    rig.i2c.setHertz(hertz);
    ExpanderBus bus = rig.openLow();
    var random = new Random(4);
    var sequence = new Sequence();
    var pauses = new long[12_000];
    for (int i = 0; i < pauses.length; i++) {
      boolean mixed = i < 1_000;
      pauses[i] = 2L * random.nextInt(mixed ? 300_000 : 60_000);
      sequence.pause(pauses[i] / 2).low(2).turnToOutput(4, 0);
      if (mixed && random.nextInt(4) == 0) {
        sequence.read(8);
      }
      sequence.pause(pauses[i] / 2).write(1, ~i);
    }
    long before = rig.clock().nanoTime();
    bus.play(sequence.pause(5_000_000));
    assertThat(rig.times).hasSize(pauses.length);
    for (int i = 0; i < pauses.length; i++) {
      assertThat(rig.times.get(i) - before).isGreaterThanOrEqualTo(pauses[i]);
      before = rig.times.get(i);
    }
    assertThat(rig.clock().nanoTime() - before).isGreaterThanOrEqualTo(5_000_000);
  }

  @Test
  void fillsTransfersToTheKernelsLimit() {
    var rig = new Rig(PCF8574);
    var sequence = new Sequence();
    for (int i = 0; i < 8_193; i++) {
      sequence.write(1, ~i);
    }
    rig.openLow().play(sequence);
    assertThat(rig.writes).extracting(hex -> hex.length() / 2).containsExactly(8_192, 1);
  }

  @Test
  void twoClaimsLowerTheStrobeFirst() {
    var rig = new Rig(PCF8574);
    ExpanderBus bus = ExpanderBus.open(rig);
    assertThat(rig.writes).isEmpty();
    bus.claim(request(0xF4, 0xF0, 0), () -> {});
    bus.claim(request(0x0B, 0, 0x08), () -> {});
    assertThat(rig.levels).containsExactly(0xFB, 0xF8);
  }

  @Test
  void unclaimedLinesKeepWhatAnEarlierProgramLeft() {
    var rig = new Rig(PCF8574);
    rig.send("a5");
    rig.forget();
    ExpanderBus bus = ExpanderBus.open(rig);
    bus.claim(request(0x0F, 0, bus.levels() & 0x0F), () -> {});
    bus.write(0x0F, 0);
    bus.close();
    assertThat(rig.levels).containsExactly(0xA0);
    assertThatThrownBy(bus::levels).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void lowersHighLatchesThatReadLow() {
    var rig = new Rig(PCF8574);
    pullLow(rig.board, 0x08);
    ExpanderBus.open(rig).claim(request(0x08, 0, 0), () -> {});
    assertThat(rig.writes).containsExactly("f7");
  }

  @ParameterizedTest
  @EnumSource
  void readsLinesThatWereTurnedAround(ExpanderType type) {
    var rig = new Rig(type);
    ExpanderBus bus = rig.openLow();
    bus.turnToInput(0xF0);
    assertThat(rig.board.hostOutputs()).isEqualTo(0x0F);
    pullLow(rig.board, 0x50);
    assertThat(bus.read(0xF0)).isEqualTo(0xA0);
    rig.forget();
    assertThatThrownBy(() -> bus.play(new Sequence().high(1).pause(9_000_000).low(0x10)))
        .hasMessageContaining("Pin 4 is an input");
    assertThat(rig.writes).isEmpty();
  }

  @Test
  void streamsToTheLatchOfAnMcp23008() {
    var rig = new Rig(MCP23008);
    ExpanderBus bus = rig.openLow();
    bus.play(new Sequence().high(4).low(4).high(0x80));
    bus.close();
    assertThat(rig.writes).containsExactly("05", "0a040080", "0500");
    assertThat(rig.levels).containsExactly(0x04, 0x00, 0x80);
    assertThat(ExpanderBus.open(rig).type()).isEqualTo(MCP23008);
  }

  @Test
  void takesAnMcp23008FromAnyStateWithoutGlitches() {
    var random = new Random(8);
    for (int round = 0; round < 200; round++) {
      var rig = new Rig(MCP23008);
      for (int register = 0; register <= 10; register++) {
        rig.send("%02x%02x".formatted(register, random.nextInt(256)));
      }
      int before = rig.board.levels();
      rig.forget();
      ExpanderBus bus = ExpanderBus.open(rig, ExpanderSettings.DEFAULT.withType(MCP23008));
      assertThat(bus.levels()).isEqualTo(before);
      bus.claim(request(0x0F, 0, 0x05), () -> {});
      int claimed = (before & 0xF0) | 0x05;
      assertThat(rig.levels).allMatch(levels -> ((levels ^ before) & (levels ^ claimed)) == 0);
      bus.play(new Sequence().high(2).low(1).turnToInput(8));
      assertThat(rig.board.levels()).isEqualTo((before & 0xF0) | 0x0E);
      assertThat(bus.read(8)).isEqualTo(8);
    }
  }

  @ParameterizedTest
  @EnumSource
  void carriesOnAfterPowerCuts(ExpanderType type) {
    var rig = new Rig(type);
    ExpanderBus bus = rig.openLow();
    bus.write(0x80, 0x80);
    rig.expander.powerCycle();
    bus.play(new Sequence().high(1).high(2).low(1));
    assertThat(rig.levels).endsWith(0x81, 0x83, 0x82);
  }

  @ParameterizedTest
  @CsvSource({"PCF8574,3", "MCP23008,7"})
  void resumesFromWhereFailedTransfersStopped(ExpanderType type, int nthByte) {
    var rig = new Rig(type);
    ExpanderBus bus = rig.openLow();
    rig.i2c.nackOnce(nthByte);
    assertThatThrownBy(() -> bus.play(new Sequence().high(0x05).low(0x04).low(0x01)))
        .isInstanceOf(DisplayException.class)
        .hasMessageContaining("0x27 on the rig has stopped answering");
    bus.write(0x04, 0);
    assertThat(rig.levels).containsExactly(0x05, 0x01);
  }

  @ParameterizedTest
  @EnumSource
  void closesAfterTheDeviceHasGone(ExpanderType type) {
    var rig = new Rig(type);
    ExpanderBus bus = rig.openLow();
    rig.expander.setAnswering(false);
    assertThatThrownBy(() -> bus.write(1, 1)).isInstanceOf(DisplayException.class);
    bus.close();
    assertThatThrownBy(() -> bus.write(1, 1)).isInstanceOf(IllegalStateException.class);
  }

  @ParameterizedTest
  @EnumSource
  void wholeOutageIsOneLoss(ExpanderType type) {
    var rig = new Rig(type);
    ExpanderBus bus = rig.openLow();
    Reconnection reconnection = bus.reconnection().orElseThrow();
    reconnection.check();
    assertThat(reconnection.losses()).isZero();

    rig.expander.setAnswering(false);
    assertThatThrownBy(reconnection::check).isInstanceOf(ConnectionLostException.class);
    assertThatThrownBy(() -> bus.write(1, 1)).isInstanceOf(ConnectionLostException.class);
    rig.expander.powerCycle();
    rig.expander.setAnswering(true);
    bus.write(0xFF, 1);
    reconnection.check();
    assertThat(reconnection.losses()).isEqualTo(1);
    assertThat(rig.board.levels()).isEqualTo(1);
    bus.close();
    assertThatThrownBy(reconnection::check).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void pcf8574ShowsPowerCutThoughSomeLinesAreHeldLow() {
    var rig = new Rig(PCF8574);
    pullLow(rig.board, 0xF8);
    ExpanderBus bus = rig.openLow();
    rig.expander.powerCycle();
    rig.clock().delay(6_000_000);

    assertThatThrownBy(() -> bus.write(1, 1)).hasMessageContaining("without power");
    assertThat(rig.writes).isEmpty();
    assertThat(bus.reconnection().orElseThrow().losses()).isEqualTo(1);
  }

  @Test
  void lineThatIsStuckHighIsNoPowerCut() {
    var rig = new Rig(PCF8574);
    rig.board.inject(WireFault.parse("high:p2", request(0xFF, 0, 0).pins()));
    ExpanderBus bus = rig.openLow();
    Reconnection reconnection = bus.reconnection().orElseThrow();
    reconnection.check();

    assertThat(bus.levels()).isEqualTo(4);
    assertThat(reconnection.losses()).isZero();
  }

  @Test
  void hasEightLines() {
    ExpanderBus bus = ExpanderBus.open(new Rig(PCF8574));
    assertThatThrownBy(() -> bus.claim(request(0x100, 0, 0), () -> {}))
        .hasMessageContaining("pins 0 to 7");
  }

  private static void pullLow(Board board, int lines) {
    board.attach(
        new Device(board) {
          @Override
          protected void onAttach() {
            drive(lines, 0);
          }
        });
  }
}
