package dev.pilcd.cli.turns;

import dev.pilcd.time.BusClock;
import java.nio.file.Path;
import java.util.Set;

/** A process that counts up in a display's note, or else holds the display until it is killed. */
final class TurnTaker {
  static final DisplayPlace PLACE = new DisplayPlace(Set.of("localhost"), 0, 2, "a=1");

  private TurnTaker() {}

  /** Takes the lock directory, and the number of turns or 0. */
  public static void main(String[] args) throws InterruptedException {
    var queue = new TurnQueue(Path.of(args[0]), BusClock.system());
    int turns = Integer.parseInt(args[1]);
    if (turns == 0) {
      Turn turn = queue.take(PLACE, "holder");
      turn.begin(PLACE);
      turn.markLongRunning();
      System.out.println("holding");
      Thread.sleep(60_000);
      turn.close();
    }
    for (int round = 0; round < turns; round++) {
      try (Turn turn = queue.take(PLACE, "counter")) {
        turn.begin(PLACE);
        Thread.sleep(2);
        turn.leaveNote(String.valueOf(Integer.parseInt(turn.note().orElse("0")) + 1));
      }
    }
  }
}
