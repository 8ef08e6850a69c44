package dev.pilcd.time;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pilcd.sim.Board;
import org.junit.jupiter.api.Test;

class DeadlineTest {
  @Test
  void countsDownFromWhenItWasSetAndStopsAtZero() {
    BusClock clock = new Board().clock();
    clock.delay(1_000);
    var deadline = new Deadline(clock);
    assertThat(deadline.remainingNanos()).isZero();
    deadline.setIn(500);
    clock.delay(200);
    assertThat(deadline.remainingNanos()).isEqualTo(300);
    clock.delay(400);
    assertThat(deadline.remainingNanos()).isZero();
  }
}
