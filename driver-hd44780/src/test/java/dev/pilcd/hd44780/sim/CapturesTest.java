package dev.pilcd.hd44780.sim;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pilcd.hd44780.LcdModule;
import dev.pilcd.sim.Recording;
import dev.pilcd.sim.Violation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/**
 * Real modules, as recorded by contributors to the sigrok project (sigrok-dumps, display/hd44780).
 * In each, the booting host moves RS while E is still high, which is a true tAH.
 */
@EnabledIfEnvironmentVariable(named = "PILCD_CAPTURES", matches = ".+")
class CapturesTest {
  private final List<Step> steps = new ArrayList<>();
  private SimulatedHd44780 chip;

  /** A command, and the module after it. */
  private record Step(String command, List<String> rows, ChipState state, List<Integer> ram) {}

  @Test
  void blink() {
    replay("blink", "tAH");
    assertThat(after("write \"hello"))
        .allMatch(step -> step.rows.get(0).equals("hello, world!   "))
        .extracting(step -> step.state.blinkOn())
        .containsExactly(false, true, false, true, false, true);
  }

  @Test
  void shiftCursor() {
    replay("shiftcursor", "tAH");
    assertThat(starting("write"))
        .extracting(step -> step.rows.get(0).strip())
        .containsExactly("hello, world!", "hello, world?", "hello, World?", "Hello, World?");
  }

  @Test
  void scroll() {
    replay("scroll", "tAH");
    List<Step> shifts = after("write \"hello");
    assertThat(shifts.subList(0, 13)).allMatch(step -> step.command.contains("display left"));
    assertThat(shifts.subList(13, 42)).allMatch(step -> step.command.contains("display right"));
    assertThat(shifts.subList(42, shifts.size())).allMatch(step -> step.command.contains("left"));
    assertThat(
            IntStream.of(6, 12, 25, 35, 41, 57)
                .mapToObj(i -> shifts.get(i).rows.get(0).stripTrailing()))
        .containsExactly("world!", "", "hello, world!", "          hello,", "", "hello, world!");
  }

  @Test
  void customCharacter() {
    replay("customcharacter", "tAH");
    assertThat(starting("write glyph")).hasSize(5);
    assertThat(starting("write \"I {0} Arduino! {1}\" at 0x00")).hasSize(1);
    List<Integer> dancer = starting("write \"{").stream().map(step -> step.ram.get(0x44)).toList();
    assertThat(dancer)
        .hasSizeGreaterThan(10)
        .isEqualTo(IntStream.range(0, dancer.size()).mapToObj(i -> 3 + i % 2).toList());
    assertThat(IntStream.range(0, 8).map(chip.dotsAt(0, 2)::row))
        .containsExactly(0x00, 0x0A, 0x1F, 0x1F, 0x1F, 0x0E, 0x04, 0x00);
  }

  @Test
  void font() {
    replay("font", "tAH");
    assertThat(starting("write glyph")).hasSize(5);
    var codes = new ArrayList<Integer>();
    for (Step step : starting("write \"").subList(0, 16)) {
      int start = step.command.endsWith("0x40") ? 0x40 : 0;
      codes.addAll(step.ram.subList(start, start + 16));
    }
    assertThat(codes).isEqualTo(IntStream.range(0, 256).boxed().toList());
  }

  @Test
  void textOutsideTheLinesIsReportedAndStillShown() {
    replay("reset-init-hello", "tAH", "address", "address");
    assertThat(starting("write \"counter").get(0).rows)
        .containsExactly("Hello LCD       ", "counter 0x0     ");
    assertThat(chip.rows()).containsExactly("Hello LCD       ", "00unter 0x0     ");
  }

  private void replay(String name, String... violations) {
    Path file = Path.of(System.getenv("PILCD_CAPTURES"), "hd44780-" + name + ".vcd");
    try (Recording recording = Recording.open(file)) {
      chip = SimulatedHd44780.attach(recording, LcdModule.DEFAULT);
      assertThat(recording.play(chip, (time, command) -> note(command)).warnings()).isEmpty();
    }
    assertThat(chip.violations()).extracting(Violation::symbol).containsExactly(violations);
  }

  private void note(String command) {
    List<Integer> ram = IntStream.range(0, 0x50).mapToObj(at -> chip.ddram(0, at)).toList();
    steps.add(new Step(command, chip.rows(), chip.state(0), ram));
  }

  private List<Step> starting(String words) {
    return steps.stream().filter(step -> step.command.startsWith(words)).toList();
  }

  private List<Step> after(String words) {
    return steps.subList(steps.indexOf(starting(words).get(0)) + 1, steps.size());
  }
}
