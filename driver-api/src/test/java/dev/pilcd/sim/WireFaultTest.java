package dev.pilcd.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.pilcd.bus.PinMap;
import java.awt.image.BufferedImage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WireFaultTest {
  private static final PinMap PINS = PinMap.parse("a=0,b=1,c=2");

  private final Board board = new Board();
  private final Chip chip = board.attach(new Chip(board));

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          low:a     | 7 | 6 | 6
          high:a    | 4 | 5 | 5
          open:a    | 5 | 5 | 4
          short:a,b | 5 | 4 | 4
          short:a,b | 3 | 3 | 3
          swap:a,b  | 5 | 5 | 6
          """)
  void faultsActInBothDirections(String fault, int sent, int atSender, int atReceiver) {
    inject(fault);
    chip.drive(7, sent);
    assertThat(board.levels()).isEqualTo(atSender);
    assertThat(board.read(7)).isEqualTo(atReceiver);
    chip.drive(7, 0);
    chip.letGo(7);
    board.write(7, sent);
    board.turnToOutput(7);
    assertThat(board.read(7)).isEqualTo(atSender);
    assertThat(board.levels()).isEqualTo(atReceiver);
    board.repair();
    assertThat(board.levels()).isEqualTo(sent);
  }

  @Test
  void eachEndOfAnOpenLineFollowsItsOwnPullOrHoldsItsLevel() {
    chip.pullUp(1);
    inject("open:a");
    board.turnToOutput(1);
    board.turnToInput(1);
    assertThat(board.read(1)).isZero();
    assertThat(board.levels()).isEqualTo(1);
    board.write(1, 1);
    board.turnToOutput(1);
    board.turnToInput(1);
    assertThat(board.read(1)).isEqualTo(1);
  }

  @Test
  void contentionFollowsTheWires() {
    inject("open:a");
    inject(" SWAP : B , c ");
    board.turnToOutput(0b011);
    chip.drive(0b011, 0);
    assertThat(chip.violations()).isEmpty();
    chip.drive(0b100, 0);
    assertThat(chip.violations()).extracting(Violation::symbol).containsExactly("contention");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          open      | not a fault
          cut:a     | not a fault
          open:z    | Choose from a, b, c
          open:a,b  | one signal
          short:a   | two different signals
          swap:a,a  | two different signals
          """)
  void wrongTextIsRefused(String fault, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> inject(fault))
        .withMessageContaining(message);
  }

  private void inject(String fault) {
    board.inject(WireFault.parse(fault, PINS));
  }

  private static final class Chip extends SimulatedChip {
    Chip(Board board) {
      super(board, PINS);
    }

    @Override
    public String text() {
      return "";
    }

    @Override
    public BufferedImage picture() {
      throw new UnsupportedOperationException();
    }
  }
}
