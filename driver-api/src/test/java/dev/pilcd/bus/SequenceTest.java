package dev.pilcd.bus;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SequenceTest {
  @Test
  void pausesAddUpAndOneOfNoLengthIsDropped() {
    Sequence steps = new Sequence().high(1).clear().pause(0).turnToOutput(1, 0).pause(3).pause(4);
    assertThat(steps.size()).isEqualTo(2);
    assertThat(steps.nanosAt(1)).isEqualTo(7);
  }

  @Test
  void everyStepMayBeARead() {
    var steps = new Sequence();
    for (int step = 0; step < 100; step++) {
      steps.read(0xFF).answer(step, step);
    }
    for (int read = 0; read < 100; read++) {
      assertThat(steps.reading(read)).isEqualTo(read);
    }
  }
}
