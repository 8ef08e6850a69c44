package dev.pilcd.hd44780.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The driver's copy of the registers against the datasheet's address maps. */
class ChipRegistersTest {
  private static final int ONE_LINE = 0x30;
  private static final int TWO_LINES = 0x38;

  private final ChipRegisters registers = new ChipRegisters();

  @Test
  void oneLineRunsFrom00To4F() {
    registers.noteInstruction(ONE_LINE);
    assertThat(addresses()).isEqualTo(IntStream.rangeClosed(0, 0x4F).toArray());
    assertThat(registers.lastDdramAddress()).isEqualTo(0x4F);
  }

  @Test
  void twoLinesRunFrom00To27AndFrom40To67() {
    registers.noteInstruction(TWO_LINES);
    assertThat(addresses())
        .isEqualTo(
            IntStream.concat(IntStream.rangeClosed(0, 0x27), IntStream.rangeClosed(0x40, 0x67))
                .toArray());
    assertThat(registers.lastDdramAddress()).isEqualTo(0x67);
  }

  /** A function set, and two set-address instructions for neighbouring cells. */
  @ParameterizedTest
  @CsvSource({
    "0x38, 0xA7, 0xC0",
    "0x38, 0xC0, 0xC1",
    "0x38, 0xE7, 0x80",
    "0x30, 0xA7, 0xA8",
    "0x30, 0xCF, 0x80",
    "0x38, 0x7F, 0x40"
  })
  void theCounterWrapsBothWays(int functionSet, int left, int right) {
    registers.noteInstruction(functionSet);
    registers.noteInstruction(left);
    registers.noteRead();
    assertThat(registers.addressInstruction()).isEqualTo(right);
    registers.noteInstruction(0x10);
    assertThat(registers.addressInstruction()).isEqualTo(left);
  }

  @ParameterizedTest
  @CsvSource({"1, 0x18, 1", "40, 0x18, 40", "41, 0x1C, 39", "79, 0x1C, 1"})
  void aShiftIsRestoredTheShortWayRound(int leftShifts, int instruction, int count) {
    for (int i = 0; i < leftShifts; i++) {
      registers.noteInstruction(0x18);
    }
    assertThat(restoring()).filteredOn(sent -> sent >> 4 == 1).hasSize(count).contains(instruction);
  }

  @Test
  void restoringSendsEveryRegisterAndTurnsTheDisplayOnLast() {
    IntStream.of(TWO_LINES, 0x0F, 0xC5, 0x05, 0x18).forEach(registers::noteInstruction);
    assertThat(restoring()).containsExactly(TWO_LINES, 0x02, 0x18, 0x05, 0xC5, 0x0F);
  }

  @Test
  void clearSetsIncrementAndHomeDoesNot() {
    registers.noteInstruction(0x05);
    registers.noteInstruction(0x02);
    assertThat(registers.entryInstruction()).isEqualTo(0x05);
    registers.noteInstruction(0x01);
    assertThat(registers.entryInstruction()).isEqualTo(0x07);
  }

  @Test
  void aStatusInGlyphRamMatchesOnItsLowSixBitsWhenIdle() {
    registers.noteInstruction(0x40 | 9);
    assertThat(IntStream.range(0, 256).filter(registers::matchesStatus)).containsExactly(9, 0x49);
  }

  private int[] addresses() {
    return IntStream.range(-200, 200).filter(registers::hasDdramAddress).toArray();
  }

  private List<Integer> restoring() {
    var sent = new ArrayList<Integer>();
    registers.restore(sent::add);
    return sent;
  }
}
