package dev.pilcd.sim.pigpiod;

import dev.pilcd.sim.Board;
import dev.pilcd.sim.dma.PigpioErrorCodes;

/** The GPIO commands. Results are pigpio's, and callers hold the board's monitor. */
final class GpioCommands {
  private static final int GPIOS = 54;
  private static final int INPUT = 0;
  private static final int OUTPUT = 1;
  private static final int HIGHEST_MODE = 7;
  private static final int PULL_UP = 2;

  private final Board board;
  private final int permitted;

  /** The mode of a pin while it is no output. In an alternative function it drives nothing. */
  private final int[] otherModes = new int[GPIOS];

  GpioCommands(Board board, int permitted) {
    this.board = board;
    this.permitted = permitted;
  }

  int permitted() {
    return permitted;
  }

  int setMode(int gpio, int mode) {
    int refusal = refusal(gpio, mode, HIGHEST_MODE, PigpioErrorCodes.BAD_MODE);
    if (refusal != 0) {
      return refusal;
    }
    otherModes[gpio] = mode == OUTPUT ? INPUT : mode;
    if (mode == OUTPUT) {
      board.turnToOutput(line(gpio));
    } else {
      board.turnToInput(line(gpio));
    }
    return 0;
  }

  int mode(int gpio) {
    if (!exists(gpio)) {
      return PigpioErrorCodes.BAD_GPIO;
    }
    return (board.hostOutputs() & line(gpio)) != 0 ? OUTPUT : otherModes[gpio];
  }

  /** A line that nobody drives is low on the board, so a pull-down and no pull are alike. */
  int setPull(int gpio, int pull) {
    int refusal = refusal(gpio, pull, PULL_UP, PigpioErrorCodes.BAD_PUD);
    if (refusal != 0) {
      return refusal;
    }
    PullUps.set(board, line(gpio), pull == PULL_UP);
    return 0;
  }

  int read(int gpio) {
    return exists(gpio) ? Integer.bitCount(board.read(line(gpio))) : PigpioErrorCodes.BAD_GPIO;
  }

  /** Sets the level and then makes the pin an output, so it never shows the old level. */
  int write(int gpio, int level) {
    int refusal = refusal(gpio, level, 1, PigpioErrorCodes.BAD_LEVEL);
    if (refusal != 0) {
      return refusal;
    }
    board.write(line(gpio), level << gpio);
    return setMode(gpio, OUTPUT);
  }

  int readBank() {
    return board.read(~0);
  }

  int writeBank(int lines, int levels) {
    board.write(lines & permitted, levels);
    return (lines & ~permitted) == 0 ? 0 : PigpioErrorCodes.SOME_PERMITTED;
  }

  private int refusal(int gpio, int value, int highest, int badValue) {
    if (!exists(gpio)) {
      return PigpioErrorCodes.BAD_GPIO;
    }
    if ((line(gpio) & permitted) == 0) {
      return PigpioErrorCodes.NOT_PERMITTED;
    }
    return value < 0 || value > highest ? badValue : 0;
  }

  private static boolean exists(int gpio) {
    return gpio >= 0 && gpio < GPIOS;
  }

  /** The second bank is not on the board. */
  private static int line(int gpio) {
    return gpio < Integer.SIZE ? 1 << gpio : 0;
  }
}
