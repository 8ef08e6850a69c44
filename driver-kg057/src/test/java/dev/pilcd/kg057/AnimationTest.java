package dev.pilcd.kg057;

import static dev.pilcd.kg057.ImageBytes.gif;
import static dev.pilcd.kg057.ImageBytes.gifFrame;
import static dev.pilcd.kg057.ImageBytes.gifLoop;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pilcd.sim.Board;
import dev.pilcd.time.BusClock;
import java.io.ByteArrayInputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AnimationTest {
  private static final int KEEP = 1;
  private static final int CLEAR = 2;
  private static final int UNDO = 3;

  private static Animation read(byte[]... blocks) {
    return Animation.read(new ByteArrayInputStream(gif(4, 3, blocks)), FrameOptions.DEFAULT);
  }

  private static String middleRow(PanelFrame frame) {
    return IntStream.range(0, 4)
        .mapToObj(x -> frame.isWhite(80 * x + 40, 120) ? "#" : ".")
        .reduce("", String::concat);
  }

  @Test
  void framesAreComposedWithOffsetsTransparencyAndDisposal() {
    Animation animation =
        read(
            gifFrame(0, 1, "##", 0, KEEP),
            gifFrame(0, 1, " . #", 2, UNDO),
            gifFrame(1, 1, " #", 30, CLEAR),
            gifFrame(3, 1, "###", 1, KEEP),
            gifFrame(9, 9, "#", 300, CLEAR));

    assertThat(animation.steps())
        .extracting(step -> middleRow(step.frame()) + " " + step.delay().toMillis())
        .containsExactly("##.. 100", "#..# 20", "###. 300", "#..# 100", "#..# 3000");
  }

  @Test
  void theLoopCountIsReadAsBrowsersReadIt() {
    byte[] frame = gifFrame(0, 0, "#", 5, KEEP);

    assertThat(read(frame).plays()).isEqualTo(1);
    assertThat(read(gifLoop(2), frame).plays()).isEqualTo(3);
    assertThat(read(gifLoop(0), frame).plays()).isEqualTo(Animation.FOREVER);
  }

  /** Plays four frames of 50 ms, and returns "frame@millis" for each one shown, then the end. */
  private static List<String> play(int plays, long limitMillis, long displayMillis)
      throws InterruptedException {
    List<PanelFrame> frames = IntStream.range(0, 4).mapToObj(Pictures::noise).toList();
    var steps = frames.stream().map(f -> new Animation.Step(f, Duration.ofMillis(50))).toList();
    BusClock clock = new Board().clock();
    long start = clock.nanoTime();
    List<String> log = new ArrayList<>();
    new Animation(steps, plays)
        .play(
            clock,
            Duration.ofMillis(limitMillis),
            frame -> {
              log.add(frames.indexOf(frame) + "@" + (clock.nanoTime() - start) / 1_000_000);
              clock.delay(displayMillis * 1_000_000);
            });
    log.add("end@" + (clock.nanoTime() - start) / 1_000_000);
    return log;
  }

  @Test
  void itLoopsOnTimeUntilTheLimit() throws InterruptedException {
    assertThat(play(Animation.FOREVER, 270, 10))
        .containsExactly("0@0", "1@50", "2@100", "3@150", "0@200", "1@250", "end@270");
    assertThat(play(Animation.FOREVER, 0, 10)).containsExactly("0@0", "end@10");
  }

  @Test
  void aSlowDisplayDropsFramesButEndsOnTheLast() throws InterruptedException {
    assertThat(play(2, 9_000, 110))
        .containsExactly("0@0", "2@110", "0@220", "2@330", "3@440", "end@550");
  }
}
