package dev.pilcd.sim;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PaceTest {
  private static final long MS = 1_000_000;

  private long wall = -777 * MS;
  private final Pace pace = new Pace(() -> wall);

  @Test
  void aBoardThatIsAheadStandsUntilTheWallPassesIt() {
    pace.restartAt(100 * MS);
    wall += 4 * MS;
    assertThat(pace.leadOf(110 * MS)).isEqualTo(6 * MS);
    assertThat(pace.target(110 * MS)).isEqualTo(110 * MS);
    wall += 9 * MS;
    assertThat(pace.target(110 * MS)).isEqualTo(113 * MS);
  }

  @Test
  void aLongLagIsGivenUp() {
    pace.restartAt(0);
    wall += 5_000 * MS;
    assertThat(pace.target(0)).isEqualTo(20 * MS);
    wall += MS;
    assertThat(pace.target(20 * MS)).isEqualTo(21 * MS);
  }
}
