package dev.pilcd.hd44780;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class MarqueeTest {
  private static final Duration STEP = Duration.ofMillis(400);
  private static final String ALPHABET = "abcdefghijklmnopqrstuvwxyz";

  private final Rig rig = Rig.of("16x2");
  private final CharacterLcd lcd = rig.lcd();

  @Test
  void theSameTextEverySecondRunsOnToItsEnd() {
    for (int second = 0; second < 4; second++) {
      lcd.startMarquee(0, ALPHABET, STEP);
      pass(1_010);
    }
    assertThat(rig.rows()).startsWith("klmnopqrstuvwxyz");
    lcd.startMarquee(0, ALPHABET, Duration.ofSeconds(1));
    pass(1_010);
    assertThat(rig.rows()).startsWith("lmnopqrstuvwxyz");
    lcd.startMarquee(0, ALPHABET + "!", STEP);
    assertThat(rig.rows()).startsWith("abcdefghijklmnop");
  }

  @Test
  void itRunsBesideOtherCellsUntilOneOfItsOwnIsWritten() {
    assertThat(lcd.startMarquee(0, 2, 5, ALPHABET, STEP)).isTrue();
    lcd.startMarquee(0, 12, 4, "0123456789", STEP);
    lcd.print(0, 0, "> ");
    lcd.print(0, 7, "|");
    pass(810);
    assertThat(rig.rows()).startsWith("> cdefg|    2345");
    lcd.print(0, 6, "X");
    pass(400);
    assertThat(rig.rows()).startsWith("> cdefX|    3456");
    assertThat(lcd.startMarquee(0, 10, 3, "ok", STEP)).isFalse();
    pass(400);
    assertThat(rig.rows()).startsWith("> cdefX|  ok 456");
  }

  @Test
  void oneThatDoesNotFitIsRefused() {
    for (int columns : new int[] {0, 15, Integer.MAX_VALUE}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> lcd.startMarquee(0, 2, columns, ALPHABET, STEP))
          .withMessageContaining("1 to 14 columns");
    }
  }

  private void pass(int millis) {
    rig.bus.clock().advance(Duration.ofMillis(millis));
  }
}
