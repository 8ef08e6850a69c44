package dev.pilcd.hd44780;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.pilcd.bus.Claim;
import dev.pilcd.bus.DisplayBus;
import dev.pilcd.bus.LineRequest;
import dev.pilcd.bus.Sequence;
import dev.pilcd.hd44780.Hd44780Settings.Reads;
import dev.pilcd.hd44780.sim.ChipState;
import dev.pilcd.time.BusClock;
import dev.pilcd.time.Job;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Marquees, and recovery of the whole screen. */
class BackgroundTest {
  private static final Duration STEP = ofMillis(300);
  private static final List<Consumer<Rig>> FAULTS =
      List.of(rig -> rig.chip.injectStrayPulse(), rig -> rig.chip.injectBrownOut());

  @Test
  void marqueeRunsRoundInItsRowAlone() {
    Rig rig = Rig.of("8x2");
    CharacterLcd lcd = rig.lcd();
    lcd.startMarquee(1, "0123456789", STEP);
    lcd.print("sta");
    rig.bus.clock().advance(ofMillis(910));
    lcd.print("ys");
    assertThat(rig.rows()).containsExactly("stays", "3456789");
    rig.bus.clock().advance(STEP.multipliedBy(14 * 20 + 5));
    assertThat(rig.rows()).containsExactly("stays", "89    01");
    lcd.stopMarquee(1);
    rig.bus.clock().advance(ofSeconds(1));
    assertThat(rig.rows()).containsExactly("stays", "89    01");
    assertThat(rig.chip.violations()).isEmpty();
  }

  @Test
  void writingToItsRowEndsMarqueeAndShortTextStandsStill() {
    Rig rig = Rig.of("8x2");
    CharacterLcd lcd = rig.lcd();
    lcd.startMarquee(0, "0123456789", STEP);
    lcd.startMarquee(1, "0123456789", STEP);
    lcd.showRow(0, "over");
    lcd.startMarquee(1, "12345678", STEP);
    rig.bus.clock().advance(ofSeconds(1));
    assertThat(rig.rows()).containsExactly("over", "12345678");
    assertThatIllegalArgumentException().isThrownBy(() -> lcd.startMarquee(0, "x", Duration.ZERO));
    assertThatIllegalArgumentException().isThrownBy(() -> lcd.recoverEvery(ofMillis(-1)));
  }

  @Test
  void marqueeOutlivesBusFaults() {
    Rig rig = Rig.of("8x2");
    rig.lcd().startMarquee(0, "0123456789", STEP);
    rig.bus.failFrom(9);
    rig.bus.clock().advance(ofMillis(1_000));
    rig.bus.stopFailing();
    rig.bus.clock().advance(ofMillis(400));
    // It rests while the display is lost, and so is a step behind.
    assertThat(rig.rows()).containsExactly("3456789", "");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void closingTheScreenOrItsBusEndsEveryJob(boolean closeBus) {
    var rig = new Rig(LcdModule.DEFAULT, Rig.FOUR_BIT, Reads.ON_REQUEST);
    var bus = new JobCountingBus(rig.bus);
    CharacterLcd lcd = CharacterLcd.open(bus, rig.module, rig.wiring, rig.settings);
    lcd.startMarquee(0, "x".repeat(20), STEP);
    lcd.recoverEvery(ofSeconds(3_600));
    rig.idle();
    assertThat(bus.running).hasSize(3);

    if (closeBus) {
      bus.close();
    } else {
      lcd.close();
    }

    assertThat(bus.running).isEmpty();
    assertThatIllegalStateException().isThrownBy(() -> lcd.recoverEvery(ofSeconds(1)));
  }

  @ParameterizedTest
  @MethodSource("dev.pilcd.hd44780.Rig#writers")
  void recoversOnDemand(Rig kind) {
    checkRecovery(kind, (rig, lcd) -> lcd.recover());
  }

  @ParameterizedTest
  @MethodSource("dev.pilcd.hd44780.Rig#writers")
  void recoversOnTimerUntilItIsStopped(Rig kind) {
    checkRecovery(
        kind,
        (rig, lcd) -> {
          lcd.recoverEvery(ofMillis(200));
          rig.bus.clock().advance(ofMillis(350));
          lcd.stopRecoveryTimer();
          rig.bus.clearEdges();
          rig.bus.clock().advance(ofMillis(300));
          assertThat(rig.bus.edges()).isEmpty();
        });
  }

  @ParameterizedTest
  @MethodSource("dev.pilcd.hd44780.Rig#readers")
  void recoversByItselfWhenIdle(Rig kind) {
    checkRecovery(kind, (rig, lcd) -> rig.bus.clock().advance(ofMillis(1_200)));
  }

  @ParameterizedTest
  @MethodSource("dev.pilcd.hd44780.Rig#readers")
  void recoversByItselfBeforeWriting(Rig kind) {
    checkRecovery(
        kind,
        (rig, lcd) -> {
          lcd.showRow(0, "changed");
          lcd.showRow(0, "é up ^");
        });
  }

  @ParameterizedTest
  @MethodSource("dev.pilcd.hd44780.Rig#readers")
  void strayPulseIsFoundWhereverTheCounterStands(Rig kind) {
    Rig rig = kind.fresh();
    CharacterLcd lcd = rig.lcd();
    lcd.setCursor(CursorStyle.UNDERLINE);
    for (int cell = 0; cell < 32; cell++) {
      lcd.show("one two");
      lcd.moveTo(cell / 16, cell % 16);
      rig.bus.clock().delay(5_000_000);
      rig.chip.injectStrayPulse();
      rig.bus.clock().delay(5_000_000);
      lcd.show("3 cats, 2 dogs", "# " + cell);
      assertThat(rig.rows()).containsExactly("3 cats, 2 dogs", "# " + cell);
      rig.bus.clearEdges();
    }
  }

  private static final class JobCountingBus implements DisplayBus, BusClock {
    final Set<Job.Step> running = new HashSet<>();
    private final DisplayBus bus;

    JobCountingBus(DisplayBus bus) {
      this.bus = bus;
    }

    @Override
    public Job start(String name, Job.Step step) {
      running.add(step);
      Job job =
          bus.clock()
              .start(
                  name,
                  () -> {
                    long rest = step.run();
                    if (rest == Job.DONE) {
                      running.remove(step);
                    }
                    return rest;
                  });
      return new Job() {
        @Override
        public void wake() {
          job.wake();
        }

        @Override
        public void close() {
          running.remove(step);
          job.close();
        }
      };
    }

    @Override
    public Claim claim(LineRequest request, Runnable finish) {
      return bus.claim(request, finish);
    }

    @Override
    public void play(Sequence sequence) {
      bus.play(sequence);
    }

    @Override
    public BusClock clock() {
      return this;
    }

    @Override
    public void close() {
      bus.close();
    }

    @Override
    public long nanoTime() {
      return bus.clock().nanoTime();
    }

    @Override
    public void delay(long nanos) {
      bus.clock().delay(nanos);
    }

    @Override
    public void sleep(Duration duration) throws InterruptedException {
      bus.clock().sleep(duration);
    }
  }

  private static void checkRecovery(Rig kind, BiConsumer<Rig, CharacterLcd> cure) {
    for (Consumer<Rig> fault : FAULTS) {
      var rig = new Rig(kind.module, kind.wiring.withBacklight(27), kind.settings.reads());
      CharacterLcd lcd = rig.lcd();
      lcd.defineGlyph('^', Rig.ARROW);
      lcd.setCursor(CursorStyle.UNDERLINE_AND_BLINK);
      lcd.setBacklight(false);
      lcd.show("é up ^", "here");
      rig.idle();
      List<String> rows = rig.rows();
      ChipState state = rig.chip.state(0);

      fault.accept(rig);
      cure.accept(rig, lcd);
      rig.idle();

      assertThat(rig.rows()).isEqualTo(rows);
      assertThat(rig.chip.dotsAt(0, 5)).isEqualTo(Rig.ARROW);
      assertThat(rig.chip.state(0))
          .usingRecursiveComparison()
          .ignoringFields("bytesTaken")
          .isEqualTo(state);
      assertThat(rig.chip.isBacklightOn()).isFalse();
    }
  }
}
