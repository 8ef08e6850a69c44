package dev.pilcd.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;

class SystemClockTest {
  private final BusClock clock = BusClock.system();

  @Test
  void anInterruptOutlastsADelayAndEndsASleep() {
    Thread.currentThread().interrupt();
    clock.delay(1_000_000);

    assertThatThrownBy(() -> clock.sleep(Duration.ofDays(1)))
        .isInstanceOf(InterruptedException.class);
  }

  @Test
  void aJobWakesOnDemandAndItsDaemonThreadEndsOnClose() throws InterruptedException {
    var steps = new LinkedBlockingQueue<Thread>();
    Job job = clock.start("test", () -> steps.add(Thread.currentThread()) ? Job.UNTIL_WOKEN : 0);
    Thread thread = steps.take();
    job.wake();
    assertThat(steps.take()).isSameAs(thread);

    job.close();
    thread.join();
    assertThat(thread.isDaemon()).isTrue();
    assertThat(steps).isEmpty();
  }
}
