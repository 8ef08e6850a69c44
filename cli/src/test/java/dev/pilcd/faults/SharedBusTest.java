package dev.pilcd.faults;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pilcd.bus.DisplayBus;
import dev.pilcd.faults.Subject.Display;
import dev.pilcd.hd44780.Hd44780Settings.Reads;
import dev.pilcd.hd44780.Hd44780Wiring;
import dev.pilcd.sim.Board;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Two character modules, a segment module and a panel on one bus, each with its threads. */
@ExtendWith(QuietLog.class)
class SharedBusTest {
  private final Board board = new Board();
  private final List<Subject> subjects =
      List.of(
          new CharacterSubject(board, Reads.ON_REQUEST),
          new CharacterSubject(
              board, Reads.NEVER, Hd44780Wiring.parse("rs=7,e=8,d4=9,d5=10,d6=18,d7=19")),
          new SegmentSubject(board, 11),
          new PanelSubject(board));

  @ParameterizedTest
  @EnumSource(names = {"KG057_MOCK", "KG057_PIGPIOD"})
  void updatesDoNotDisturbEachOther(Setup setup) throws Exception {
    try (Route route = setup.route(board);
        DisplayBus bus = route.connect()) {
      runTogether(subjects.stream().<Runnable>map(subject -> () -> update(subject, bus)).toList());
      subjects.forEach(subject -> assertThat(subject.chip().violations()).isEmpty());
    }
  }

  private static void update(Subject subject, DisplayBus bus) {
    try (Display display = subject.open(bus)) {
      for (int n = 0; n < (subject instanceof PanelSubject ? 2 : 30); n++) {
        display.show(n);
        if (!(subject instanceof PanelSubject)) {
          subject.assertShows(n);
        }
      }
    }
    subject.assertAtRest();
  }

  @ParameterizedTest
  @EnumSource(names = "KG057_MOCK")
  void closingRacesWithUse(Setup setup) throws Exception {
    race(setup, 2);
  }

  @Tag("soak")
  @ParameterizedTest
  @EnumSource(names = {"KG057_MOCK", "KG057_PIGPIOD", "KG057_PIGPIO"})
  void closingRacesWithUseManyTimes(Setup setup) throws Exception {
    race(setup, 40);
  }

  private void race(Setup setup, int rounds) throws Exception {
    try (Route route = setup.route(board)) {
      route.connect().close();
      var leaks = new Leaks();
      var random = new Random(1);
      for (int round = 0; round < rounds; round++) {
        leaks.expectFreed(raceOnce(route.connect(), random), "round " + round);
        route.assertNothingHeld();
        subjects.forEach(Subject::assertUnharmed);
        subjects.forEach(Subject::assertAtRest);
      }
      leaks.assertNone();
    }
  }

  private DisplayBus raceOnce(DisplayBus bus, Random random) throws Exception {
    var tasks = new ArrayList<Runnable>();
    var over = new AtomicBoolean();
    for (Subject subject : subjects) {
      if (!(subject instanceof PanelSubject) && random.nextInt(4) == 0) {
        tasks.add(untilClosed(over, n -> subject.open(bus).close()));
        continue;
      }
      Display display = subject.open(bus);
      if (!(subject instanceof PanelSubject)) {
        display.extras().run();
      }
      tasks.add(untilClosed(over, display::show));
      tasks.add(soon(random, display::close));
    }
    // The background jobs run on whichever thread moves the clock.
    tasks.add(untilClosed(over, n -> board.clock().advance(Duration.ofMillis(1))));
    tasks.add(soon(random, bus::close));
    tasks.add(
        soon(
            random,
            () -> {
              try {
                bus.close();
              } finally {
                over.set(true);
              }
            }));
    runTogether(tasks);
    return bus;
  }

  private static Runnable soon(Random random, Runnable work) {
    int nanos = random.nextInt(40_000_000);
    return () -> {
      LockSupport.parkNanos(nanos);
      work.run();
    };
  }

  private static Runnable untilClosed(AtomicBoolean over, IntConsumer call) {
    return () -> {
      try {
        for (int n = 0; !over.get(); n++) {
          call.accept(n % 1_000);
          LockSupport.parkNanos(100_000);
        }
      } catch (IllegalStateException closed) {
        assertThat(closed).hasMessageEndingWith("is closed.");
      }
    };
  }

  private static void runTogether(List<Runnable> tasks) throws Exception {
    var running = tasks.stream().map(task -> new FutureTask<>(task, null)).toList();
    for (Runnable task : running) {
      var thread = new Thread(task);
      thread.setDaemon(true);
      thread.start();
    }
    try {
      for (FutureTask<?> task : running) {
        task.get(120, SECONDS);
      }
    } catch (TimeoutException stuck) {
      throw new AssertionError(
          Arrays.toString(ManagementFactory.getThreadMXBean().dumpAllThreads(true, true)), stuck);
    }
  }
}
