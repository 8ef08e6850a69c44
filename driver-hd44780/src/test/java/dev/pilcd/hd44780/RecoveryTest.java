package dev.pilcd.hd44780;

import static dev.pilcd.hd44780.Hd44780Controller.Direction.LEFT;
import static dev.pilcd.hd44780.Hd44780Controller.Direction.RIGHT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pilcd.error.DisplayException;
import dev.pilcd.hd44780.Hd44780Settings.Reads;
import dev.pilcd.hd44780.sim.ChipState;
import dev.pilcd.sim.Violation;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RecoveryTest {
  @ParameterizedTest
  @MethodSource("dev.pilcd.hd44780.Rig#writers")
  void opensAfterAnyHalfByte(Rig kind) {
    for (int nibble = 0; nibble < 32; nibble++) {
      Rig rig = kind.fresh();
      rig.chip.setOscillatorHertz(190_000);
      rig.strobe(false, 0x2);
      rig.strobe(nibble >= 16, nibble & 15);
      assertThat(rig.chip.state(0).midByte()).isTrue();
      rig.lcd().show("ok");
      assertThat(rig.rows()).containsExactly("ok", "");
      assertThat(rig.chip.violations()).isEmpty();
    }
  }

  @Test
  void opensWhileTheChipIsStillDriving() {
    var rig = new Rig(LcdModule.DEFAULT, Rig.FOUR_BIT, Reads.BUSY_POLL);
    rig.controller().close();
    rig.bus.board().turnToInput(rig.wiring.data().stream().mapToInt(pin -> 1 << pin).sum());
    rig.bus.board().write(1 << 4, -1);
    rig.idle();
    rig.bus.board().write(1 << 24, -1);
    rig.idle();
    rig.lcd().show("ok");
    assertThat(rig.rows()).containsExactly("ok", "");
    // A claim lowers E and R/W in one step.
    assertThat(rig.chip.violations()).map(Violation::symbol).isSubsetOf("tAH");
  }

  @Test
  void recoversFromStrayPulse() {
    Rig rig = Rig.of("16x2");
    CharacterLcd lcd = rig.lcd();
    lcd.defineGlyph('^', Rig.ARROW);
    lcd.show("up ^");
    rig.strobe(false, 0);
    lcd.print(1, 0, "garbled");
    assertThat(rig.rows()).isNotEqualTo(List.of("up ▣", "garbled"));
    lcd.recover();
    lcd.print("!");
    assertThat(rig.rows()).containsExactly("up ▣", "garbled!");
    assertThat(rig.chip.dotsAt(0, 3)).isEqualTo(Rig.ARROW);
  }

  @Test
  void resynchronisingRestoresTheRegistersAfterAnyCalls() {
    var random = new Random(1);
    List<Consumer<Hd44780Controller>> calls =
        List.of(
            lcd -> lcd.write(new byte[random.nextInt(50)]),
            lcd -> lcd.read(random.nextInt(5)),
            lcd -> lcd.setCgramAddress(random.nextInt(64)),
            lcd -> lcd.setDdramAddress(random.nextInt(40) + 64 * random.nextInt(2)),
            lcd -> lcd.setEntryMode(random.nextBoolean() ? LEFT : RIGHT, random.nextBoolean()),
            lcd -> lcd.setDisplay(random.nextBoolean(), CursorStyle.values()[random.nextInt(4)]),
            lcd -> lcd.moveCursor(random.nextBoolean() ? LEFT : RIGHT),
            lcd -> lcd.shiftDisplay(random.nextBoolean() ? LEFT : RIGHT),
            Hd44780Controller::home,
            Hd44780Controller::clear);
    var rig = new Rig(LcdModule.DEFAULT, Rig.FOUR_BIT, Reads.ON_REQUEST);
    Hd44780Controller lcd = rig.controller();
    for (int i = 0; i < 300; i++) {
      calls.get(random.nextInt(calls.size())).accept(lcd);
      ChipState before = rig.chip.state(0);
      rig.strobe(false, random.nextInt(16));
      lcd.resynchronise();
      assertThat(rig.chip.state(0))
          .usingRecursiveComparison()
          .ignoringFields("busy", "bytesTaken")
          .isEqualTo(before);
    }
    assertThat(rig.chip.violations()).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("dev.pilcd.hd44780.Rig#writers")
  void failedWriteCanBeMadeAgain(Rig kind) {
    Consumer<Hd44780Controller> write = lcd -> lcd.write(new byte[] {'o', 'k'});
    Rig clean = kind.fresh();
    Hd44780Controller cleanLcd = withPrompt(clean);
    long operations = operationsOf(clean, () -> write.accept(cleanLcd));
    for (long nth = 1; nth <= operations; nth++) {
      Rig rig = kind.fresh();
      Hd44780Controller lcd = withPrompt(rig);
      rig.bus.failOnce(nth);
      assertThatThrownBy(() -> write.accept(lcd)).isInstanceOf(DisplayException.class);
      write.accept(lcd);
      assertThat(rig.rows()).as("fault %s", nth).containsExactly("", ">ok");
      assertThat(rig.chip.violations()).as("fault %s", nth).isEmpty();
    }
  }

  @ParameterizedTest
  @MethodSource("dev.pilcd.hd44780.Rig#writers")
  void theScreenIsRightAfterFaultAnywhere(Rig kind) {
    Rig clean = kind.fresh();
    CharacterLcd cleanLcd = clean.lcd();
    long operations = operationsOf(clean, () -> cleanLcd.show("a", "b"));
    for (long nth = 1; nth <= operations; nth++) {
      Rig rig = kind.fresh();
      CharacterLcd lcd = rig.lcd();
      rig.bus.failOnce(nth);
      assertThatThrownBy(() -> lcd.show("a", "b")).isInstanceOf(DisplayException.class);
      rig.bus.failOnce(nth);
      assertThatThrownBy(() -> lcd.print("c")).isInstanceOf(DisplayException.class);
      lcd.print("d");
      assertThat(rig.rows()).as("fault %s", nth).containsExactly("a", "bcd");
      assertThat(rig.chip.violations()).as("fault %s", nth).isEmpty();
    }
  }

  @ParameterizedTest
  @MethodSource("dev.pilcd.hd44780.Rig#writers")
  void failedOpenReleasesTheLines(Rig kind) {
    Rig clean = kind.fresh();
    long operations = operationsOf(clean, clean::lcd);
    for (long nth = 1; nth <= operations; nth += 1 + nth / 100) {
      Rig rig = kind.fresh();
      rig.bus.failOnce(nth);
      assertThatThrownBy(rig::lcd).isInstanceOf(DisplayException.class);
      assertThat(rig.bus.claimedLines()).isZero();
      rig.lcd().show("ok");
      assertThat(rig.rows()).containsExactly("ok", "");
      assertThat(rig.chip.violations()).as("fault %s", nth).isEmpty();
    }
  }

  @Test
  void stuckBusyFlagFailsTheOpenPromptly() {
    var rig = new Rig(LcdModule.DEFAULT, Rig.FOUR_BIT, Reads.BUSY_POLL);
    rig.chip.setBusyFlagStuck(true);
    assertThatThrownBy(rig::lcd)
        .isInstanceOf(DisplayException.class)
        .hasMessageContainingAll("busy flag did not clear in 100 ms", "D7", "polling off");
    assertThat(rig.bus.clock().nanoTime()).isBetween(150_000_000L, 200_000_000L);
    assertThat(rig.bus.pulses(24)).isLessThan(200);
    assertThat(rig.bus.claimedLines()).isZero();
    assertThat(rig.bus.board().levels()).isZero();
    assertThat(rig.chip.violations()).isEmpty();
  }

  @Test
  void carriesOnOnceTheFlagWorksAgain() {
    var rig = new Rig(LcdModule.DEFAULT, Rig.FOUR_BIT, Reads.BUSY_POLL);
    CharacterLcd lcd = rig.lcd();
    rig.chip.setBusyFlagStuck(true);
    assertThatThrownBy(() -> lcd.show("one")).isInstanceOf(DisplayException.class);
    rig.chip.setBusyFlagStuck(false);
    lcd.show("two");
    assertThat(rig.rows()).containsExactly("two", "");
    assertThat(rig.chip.violations()).isEmpty();
  }

  private static Hd44780Controller withPrompt(Rig rig) {
    Hd44780Controller lcd = rig.controller();
    lcd.setDdramAddress(0x40);
    lcd.write('>');
    return lcd;
  }

  private static long operationsOf(Rig rig, Runnable work) {
    long before = rig.bus.operations();
    work.run();
    assertThat(rig.bus.operations()).isGreaterThan(before);
    return rig.bus.operations() - before;
  }
}
