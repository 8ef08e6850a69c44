package dev.pilcd.sim;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pilcd.bus.PinMap;
import dev.pilcd.time.Job;
import java.awt.image.BufferedImage;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BoardTest {
  private static final int ASK = 1;
  private static final int ANSWER = 2;

  /** Pulls its answer line low from 100 ns after the ask line rises until that falls. */
  private static final class Responder extends SimulatedChip {
    Responder(Board board) {
      super(board, PinMap.parse("ask=0,answer=1"));
    }

    @Override
    protected void onAttach() {
      pullUp(ANSWER);
    }

    @Override
    protected void onChange(int before, int after) {
      if ((after & ~before & ASK) != 0) {
        setAlarm(now() + 100);
      } else if ((before & ~after & ASK) != 0) {
        letGo(ANSWER);
      }
    }

    @Override
    protected void onAlarm() {
      drive(ANSWER, 0);
    }

    @Override
    public String text() {
      return "";
    }

    @Override
    public BufferedImage picture() {
      return new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB);
    }
  }

  private final Board board = new Board();
  private final VirtualClock clock = board.clock();
  private final Responder chip = board.attach(new Responder(board));

  @Test
  void aChipAnswersAtItsOwnTime() {
    board.turnToOutput(ASK);
    board.write(ASK, ASK);
    clock.delay(99);
    assertThat(board.read(ANSWER)).isEqualTo(ANSWER);
    clock.delay(1);
    assertThat(board.read(ANSWER)).isZero();
    board.write(ASK, 0);
    assertThat(board.read(ANSWER)).isEqualTo(ANSWER);
    assertThat(chip.violations()).isEmpty();
  }

  @Test
  void contentionIsReportedWhicheverSideComesSecond() {
    board.turnToOutput(ASK | ANSWER);
    board.write(ASK, ASK);
    clock.delay(1_500);
    board.turnToInput(ANSWER);
    board.turnToOutput(ANSWER);

    assertThat(chip.violations())
        .map(Violation::toString)
        .containsExactly(
            "at 100 ns: contention (sides driving answer) must be one, was both",
            "at 1.5 us: contention (sides driving answer) must be one, was both");
  }

  @Test
  void jobsRunOnTimeWhileTheCallerIdlesButNotInADelay() {
    var times = new ArrayList<Long>();
    Job job =
        clock.start(
            "tick",
            () -> {
              times.add(clock.nanoTime());
              return times.size() < 3 ? 1_000 : Job.UNTIL_WOKEN;
            });
    clock.delay(500);
    clock.advance(Duration.ofNanos(9_500));
    job.wake();
    clock.advance(Duration.ZERO);
    job.close();
    job.wake();
    clock.advance(Duration.ofDays(1));

    assertThat(times).containsExactly(500L, 1_500L, 2_500L, 10_000L);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  @Timeout(20)
  void aJobThatSleepsHoldsUpNeitherTimeNorOtherJobs(boolean forAView) throws InterruptedException {
    var events = new LinkedBlockingQueue<String>();
    clock.start("short", () -> sleepAndSay(Duration.ofMillis(20), events, "short"));
    clock.start("long", () -> sleepAndSay(Duration.ofDays(1), events, "long"));
    clock.start("third", () -> sleepAndSay(Duration.ofMillis(1), events, "third"));

    if (forAView) {
      clock.addView();
    } else {
      clock.followWallClock(true);
    }
    try {
      assertThat(List.of(events.take(), events.take())).containsOnly("short", "third");
      assertThat(clock.nanoTime()).isGreaterThanOrEqualTo(20_000_000);
    } finally {
      if (forAView) {
        clock.removeView();
      }
      clock.followWallClock(false);
    }
    assertThat(events.take()).isEqualTo("long");
  }

  private long sleepAndSay(Duration time, Queue<String> events, String event) {
    try {
      clock.sleep(time);
      events.add(event);
    } catch (InterruptedException interrupt) {
      events.add("interrupted");
    }
    return Job.DONE;
  }

  @Test
  void followingTheWallClockMovesTimeAndRunsJobsByItself() throws InterruptedException {
    var times = new LinkedBlockingQueue<Long>();
    clock.start("tick", () -> times.add(clock.nanoTime()) ? 3_000_000 : Job.DONE);
    clock.followWallClock(true);
    try {
      assertThat(times.take()).isZero();
      assertThat(times.take()).isEqualTo(3_000_000);
    } finally {
      clock.followWallClock(false);
    }
  }
}
