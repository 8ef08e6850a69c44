package dev.pilcd.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pilcd.bus.DisplayBus;
import dev.pilcd.fcd1621.BeepPattern;
import dev.pilcd.fcd1621.Fcd1621Wiring;
import dev.pilcd.fcd1621.Glass;
import dev.pilcd.fcd1621.Pitch;
import dev.pilcd.fcd1621.SegmentLcd;
import dev.pilcd.fcd1621.TimerRate;
import dev.pilcd.fcd1621.sim.SimulatedFcd1621;
import dev.pilcd.sim.Board;
import dev.pilcd.sim.SimulatedChip;
import java.time.Duration;

/** A six-digit FCD1621 module with every line wired. */
final class SegmentSubject implements Subject {
  private static final BeepPattern ALARM =
      BeepPattern.tone(Pitch.KHZ_2, Duration.ofMillis(10))
          .thenTone(Pitch.KHZ_4, Duration.ofMillis(50))
          .forever();

  private final Fcd1621Wiring wiring;
  private final SimulatedFcd1621 chip;

  /** Takes the first of five pins in a row. */
  SegmentSubject(Board board, int pin) {
    wiring = Fcd1621Wiring.of(pin, pin + 1, pin + 2).withRd(pin + 3).withIrq(pin + 4);
    chip = SimulatedFcd1621.attach(board, Glass.PDC_6X1, wiring);
  }

  @Override
  public SimulatedChip chip() {
    return chip;
  }

  @Override
  public Display open(DisplayBus bus) {
    var lcd = SegmentLcd.open(bus, Glass.PDC_6X1, wiring);
    return new Display(
        content -> lcd.show(Integer.toString(content)),
        () -> {
          lcd.controller().play(ALARM);
          lcd.controller().modify(30, 1, nibble -> ~nibble);
          lcd.controller().startWatchdog(TimerRate.HZ_1, () -> {});
        },
        lcd::close);
  }

  @Override
  public void assertShows(int content) {
    assertThat(chip.text().strip()).isEqualTo(Integer.toString(content));
  }

  @Override
  public void assertUnharmed() {
    Board board = chip.board();
    if ((~board.levels() & chip.pins().line("cs")) != 0
        && (~board.levels() & board.hostOutputs() & chip.pins().line("rd")) != 0) {
      assertThat(board.hostOutputs() & chip.pins().line("data")).as("DATA during a read").isZero();
    }
  }

  @Override
  public void assertAtRest() {
    assertThat(chip.buzzer()).isEmpty();
    assertThat(chip.isWatchdogEnabled()).isFalse();
    assertThat(chip.board().levels() & chip.pins().line("cs")).as("CS").isNotZero();
  }
}
