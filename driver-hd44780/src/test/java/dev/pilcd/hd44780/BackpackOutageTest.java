package dev.pilcd.hd44780;

import static dev.pilcd.error.Health.State.CLOSED;
import static dev.pilcd.error.Health.State.LOST;
import static dev.pilcd.error.Health.State.OK;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pilcd.bus.i2c.ExpanderBus;
import dev.pilcd.bus.i2c.ExpanderSettings;
import dev.pilcd.bus.i2c.ExpanderType;
import dev.pilcd.error.ConnectionLostException;
import dev.pilcd.error.Health;
import dev.pilcd.hd44780.Hd44780Settings.Reads;
import dev.pilcd.hd44780.sim.SimulatedHd44780;
import dev.pilcd.sim.Board;
import dev.pilcd.sim.Device;
import dev.pilcd.sim.Violation;
import dev.pilcd.sim.i2c.SimulatedExpander;
import dev.pilcd.sim.i2c.SimulatedI2c;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A backpack that misses a byte, is unplugged or dips in supply, with default settings. */
class BackpackOutageTest {
  private static final Hd44780Wiring RW_GROUNDED =
      Hd44780Wiring.parse("rs=0,e=2,backlight=3,d4=4,d5=5,d6=6,d7=7");

  private final Board board = new Board();
  private final SimulatedI2c i2c = new SimulatedI2c(board);
  private final List<Health.State> heard = new ArrayList<>();
  private SimulatedExpander expander;
  private SimulatedHd44780 chip;
  private ExpanderBus bus;

  static Stream<Arguments> backpacks() {
    return Stream.concat(
        Arrays.stream(Backpack.values()).map(b -> Arguments.of(b.expander(), b.wiring())),
        Stream.of(Arguments.of(ExpanderType.PCF8574, RW_GROUNDED)));
  }

  private void plugIn(ExpanderType type, Hd44780Wiring wiring) {
    chip = SimulatedHd44780.attach(board, LcdModule.DEFAULT, wiring);
    expander = SimulatedExpander.attach(i2c, type, 0x27);
    bus = ExpanderBus.open(i2c, ExpanderSettings.DEFAULT.withType(type));
  }

  private CharacterLcd open(ExpanderType type, Hd44780Wiring wiring) {
    plugIn(type, wiring);
    CharacterLcd lcd = CharacterLcd.open(bus, LcdModule.DEFAULT, wiring);
    lcd.onHealthChange(health -> heard.add(health.state()));
    lcd.defineGlyph('^', Rig.ARROW);
    lcd.setBacklight(false);
    // The last nibble and RS stay high, so that with R/W grounded only E can show a power cut.
    lcd.show("Door closed", "^ o");
    board.clock().advance(ofMillis(100));
    return lcd;
  }

  /** The module wakes to find E high, and with R/W high too it drives the data lines. */
  private void dip() {
    chip.injectBrownOut();
    expander.powerCycle();
  }

  private void assertShows(String top) {
    assertThat(chip.rows()).map(String::strip).containsExactly(top, "▣ o");
    assertThat(chip.dotsAt(1, 0)).isEqualTo(Rig.ARROW);
    assertThat(chip.isBacklightOn()).isFalse();
  }

  @ParameterizedTest
  @MethodSource("backpacks")
  void healsByItselfAfterNackAtAnyByte(ExpanderType type, Hd44780Wiring wiring) {
    CharacterLcd lcd = open(type, wiring);
    long before = i2c.transfers() + expander.bytesWritten();
    lcd.showRow(0, "DOOR OPEN");
    long bytes = i2c.transfers() + expander.bytesWritten() - before;
    assertThat(bytes).isGreaterThan(40);

    for (long nth = 1; nth <= bytes; nth++) {
      lcd.show("Door closed", "^ o");
      lcd.recover();
      board.clock().delay(10_000_000);
      heard.clear();
      i2c.nackOnce(nth);
      assertThatThrownBy(() -> lcd.showRow(0, "DOOR OPEN"), "byte %s", nth)
          .isInstanceOf(ConnectionLostException.class);
      board.clock().advance(ofMillis(200));
      assertShows("DOOR OPEN");
      assertThat(heard).containsExactly(LOST, OK);
    }
    assertThat(chip.violations()).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("backpacks")
  void showsWhatCallsMeantWhileItWasUnplugged(ExpanderType type, Hd44780Wiring wiring) {
    CharacterLcd lcd = open(type, wiring);
    expander.setAnswering(false);
    board.clock().advance(ofSeconds(60));
    assertThat(lcd.health().fault()).containsInstanceOf(ConnectionLostException.class);
    long start = board.clock().nanoTime();
    for (Runnable call :
        List.<Runnable>of(
            () -> lcd.showRow(0, "é"),
            () -> lcd.setCursor(CursorStyle.UNDERLINE),
            () -> lcd.setBacklight(true),
            () -> lcd.startMarquee(1, "abcdefghijklmnopqrstuvwxyz", ofSeconds(2)))) {
      assertThatThrownBy(call::run).isInstanceOf(ConnectionLostException.class);
    }
    assertThat(board.clock().nanoTime() - start).isLessThan(1_000_000);

    dip();
    expander.setAnswering(true);
    board.clock().advance(ofSeconds(1));
    assertThat(chip.rows()).map(String::strip).containsExactly("é", "abcdefghijklmnop");
    assertThat(chip.state(0).cursorOn()).isTrue();
    assertThat(chip.isBacklightOn()).isTrue();
    board.clock().advance(ofMillis(1_500));
    assertThat(chip.rows().get(1)).isEqualTo("bcdefghijklmnopq");
    assertThat(heard).containsExactly(LOST, OK);
  }

  @ParameterizedTest
  @MethodSource("backpacks")
  void comesBackFromDipWhileIdle(ExpanderType type, Hd44780Wiring wiring) {
    open(type, wiring);
    for (int round = 0; round < 2; round++) {
      dip();
      int causedByTheDip = chip.violations().size();
      board.clock().advance(ofMillis(1_300));
      assertShows("Door closed");
      // Lowering E ends the read that the dip began.
      assertThat(chip.violations().stream().skip(causedByTheDip))
          .map(Violation::symbol)
          .isSubsetOf("stale read");
    }
    board.clock().advance(ofSeconds(10));
    assertThat(heard).containsExactly(LOST, OK, LOST, OK);
  }

  @ParameterizedTest
  @MethodSource("backpacks")
  void comesBackFromDipBetweenTwoUpdates(ExpanderType type, Hd44780Wiring wiring) {
    CharacterLcd lcd = open(type, wiring);
    lcd.showRow(0, "Door ajar");
    dip();
    board.clock().delay(6_000_000);
    if (type == ExpanderType.PCF8574) {
      assertThatThrownBy(() -> lcd.showRow(0, "DOOR OPEN"))
          .isInstanceOf(ConnectionLostException.class)
          .hasMessageContaining("without power");
    } else {
      lcd.showRow(0, "DOOR OPEN");
      assertShows("DOOR OPEN");
    }
    board.clock().advance(ofMillis(200));
    assertShows("DOOR OPEN");
    assertThat(heard).containsExactly(LOST, OK);
  }

  @ParameterizedTest
  @MethodSource("backpacks")
  void comesBackFromPlugThatBouncesDuringTheRepair(ExpanderType type, Hd44780Wiring wiring) {
    CharacterLcd lcd = open(type, wiring);
    board.attach(
        new Device(board) {
          @Override
          protected void onAttach() {
            setAlarm(now() + 30_000_000);
          }

          @Override
          protected void onAlarm() {
            dip();
          }
        });
    lcd.recover();
    assertShows("Door closed");
  }

  @ParameterizedTest
  @MethodSource("backpacks")
  void recoverIsNotFailedByTheDipThatItCures(ExpanderType type, Hd44780Wiring wiring) {
    CharacterLcd lcd = open(type, wiring);
    dip();
    lcd.recover();
    assertShows("Door closed");
  }

  @Test
  void rawControllerTellsOfRamThatAnUnseenRepairLeftWrong() {
    plugIn(ExpanderType.PCF8574, Backpack.COMMON.wiring());
    var reads = Hd44780Settings.DEFAULT.withReads(Reads.ON_REQUEST);
    var lcd = Hd44780Controller.open(bus, LcdModule.DEFAULT, Backpack.COMMON.wiring(), reads);
    lcd.onHealthChange(health -> heard.add(health.state()));
    lcd.setBacklight(false);
    dip();
    board.clock().advance(ofSeconds(2));

    assertThat(heard).containsExactly(LOST, OK);
    assertThat(chip.isBacklightOn()).isFalse();
    lcd.write('a');
    assertThat(lcd.isInStep()).isFalse();
    lcd.clear();
    assertThat(lcd.isInStep()).isTrue();
  }

  @Test
  void rawBatchFailsIfLossDropsItsEarlierCalls() {
    plugIn(ExpanderType.MCP23008, Backpack.ADAFRUIT.wiring());
    var lcd = Hd44780Controller.open(bus, LcdModule.DEFAULT, Backpack.ADAFRUIT.wiring());
    Runnable calls =
        () -> {
          lcd.write('a');
          expander.powerCycle();
          bus.reconnection().orElseThrow().check();
          lcd.write('b');
        };
    assertThatThrownBy(() -> lcd.batch(calls)).isInstanceOf(ConnectionLostException.class);
    lcd.write('c');
    assertThat(chip.text().strip()).isEqualTo("c");
  }

  @ParameterizedTest
  @MethodSource("backpacks")
  void closesWhileUnplugged(ExpanderType type, Hd44780Wiring wiring) {
    CharacterLcd lcd = open(type, wiring);
    expander.setAnswering(false);
    board.clock().advance(ofSeconds(2));
    bus.close();
    long transfers = i2c.transfers();
    board.clock().advance(ofSeconds(2));

    assertThat(lcd.health().state()).isEqualTo(CLOSED);
    assertThat(i2c.transfers()).isEqualTo(transfers);
  }
}
