package dev.pilcd.hd44780;

import static dev.pilcd.error.Health.State.LOST;
import static dev.pilcd.error.Health.State.OK;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pilcd.error.DisplayException;
import dev.pilcd.error.Health;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What counts as a fault, and what the listener hears. */
class HealthTest {
  private final List<Health.State> heard = new ArrayList<>();

  @ParameterizedTest
  @MethodSource("dev.pilcd.hd44780.Rig#readers")
  void chipThatIsFoundOutOfStepIsLostAndRestored(Rig rig) {
    CharacterLcd lcd = rig.lcd();
    lcd.onHealthChange(health -> heard.add(health.state()));
    lcd.show("here");
    rig.idle();
    rig.chip.injectBrownOut();
    rig.bus.clock().advance(ofMillis(1_200));
    assertThat(rig.rows()).containsExactly("here", "");
    assertThat(heard).containsExactly(LOST, OK);

    lcd.startMarquee(1, "abcdefghijklmnopqrstuvwxyz", ofMillis(100));
    rig.chip.injectBrownOut();
    rig.bus.clock().advance(ofSeconds(1));
    assertThat(rig.rows().get(0)).isEqualTo("here");
    assertThat(heard).containsExactly(LOST, OK, LOST, OK);
  }

  @Test
  void wrongInputAndTheUsersExceptionsAreNoFaults() {
    var mine = new DisplayException("Another display broke.", "Mend it.");
    Runnable throwing =
        () -> {
          throw mine;
        };
    Rig rig = Rig.of("16x2");
    try (var lcd = rig.lcd()) {
      assertThatThrownBy(() -> lcd.batch(throwing)).isSameAs(mine);
      assertThatIllegalArgumentException().isThrownBy(() -> lcd.defineGlyph('\n', Rig.ARROW));
      assertThat(lcd.health().isOk()).isTrue();
    }
    try (var lcd = rig.controller()) {
      assertThatThrownBy(() -> lcd.batch(throwing)).isSameAs(mine);
      assertThatIllegalArgumentException().isThrownBy(() -> lcd.setDdramAddress(0x30));
      assertThatIllegalArgumentException()
          .isThrownBy(() -> lcd.select(Hd44780Controller.Target.SECOND));
      assertThatThrownBy(() -> lcd.write(null)).isInstanceOf(NullPointerException.class);
      assertThatIllegalStateException().isThrownBy(lcd::readAddress);
      assertThat(lcd.health().isOk()).isTrue();
    }
  }
}
