package dev.pilcd.hd44780;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.pilcd.bus.mock.MockBus;
import java.time.Duration;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

/** Wiring, size, ROM, module, settings and glyph: what users write down. */
class DescriptionsTest {
  @Test
  void wirings() {
    assertThat(Hd44780Wiring.DEFAULT).hasToString("rs=25,e=24,d4=23,d5=17,d6=18,d7=22");
    assertThat(Rig.EIGHT_BIT.data()).containsExactly(5, 6, 12, 13, 23, 17, 18, 22);
    refuses(() -> Hd44780Wiring.parse("rs=1,e=2,d4=3,d5=4,d6=5"), "No pin is given for d7");
    refuses(() -> Hd44780Wiring.parse(Rig.FOUR_BIT + ",d0=5"), "d1, d2, d3");
    refuses(() -> Hd44780Wiring.DEFAULT.withRw(25), "both rs and rw");
    refuses(() -> Hd44780Wiring.DEFAULT.withBacklight(40), "out of range");
  }

  @Test
  void enableLinesMustFitTheModule() {
    var bus = new MockBus();
    LcdModule large = LcdModule.DEFAULT.withGeometry(Geometry.of(40, 4));
    refuses(() -> CharacterLcd.open(bus, large, Rig.FOUR_BIT), "Give a pin for e2");
    refuses(() -> CharacterLcd.open(bus, LcdModule.C162FL, Rig.FOUR_BIT.withE2(5)), "Leave e2 out");
    assertThat(bus.operations()).isZero();
  }

  @Test
  void sizes() {
    assertThat(Geometry.parse(" 20 X 4 ")).isEqualTo(new Geometry(20, 4, false));
    assertThat(Geometry.parse("16x1").split()).isTrue();
    assertThat(Geometry.parse("16x1-LINEAR")).hasToString("16x1-linear");
    refuses(() -> Geometry.parse("2x16"), "1, 2 or 4 rows");
    refuses(() -> Geometry.parse("16x2-split"), "single row");
    refuses(() -> Geometry.parse("big\33"), "'big<U+001B>' is not a size");
  }

  @Test
  void modulesAndRoms() {
    assertThat(LcdModule.named(" LT-1602E-812").rom()).isEqualTo(CharacterRom.parse("0B"));
    refuses(() -> LcdModule.named("1602"), "lt-1602l-801, c162fl, lt-1602e-812");
    refuses(() -> CharacterRom.parse("a01"), "a00, a02 or 0b");
    refuses(() -> Hd44780Settings.DEFAULT.withBusyTimeout(Duration.ZERO), "10 ms to 10 s");
  }

  @Test
  void glyphs() {
    Glyph glyph = Glyph.of(" #....\r\n.#.## \r\n\r\n");
    assertThat(glyph).isEqualTo(Glyph.ofBits(0b10000, 0b01011, 0, 0, 0, 0, 0, 0));
    assertThat(Glyph.of(glyph.toString())).isEqualTo(glyph);
    refuses(() -> Glyph.of("#####", "####"), "Row 1");
    refuses(() -> Glyph.of("#####\n".repeat(12)), "not 12");
    refuses(() -> Glyph.of(""), "not 0");
    refuses(() -> Glyph.ofBits(32), "0 to 31");
  }

  private static void refuses(ThrowingCallable call, String words) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(words);
  }
}
