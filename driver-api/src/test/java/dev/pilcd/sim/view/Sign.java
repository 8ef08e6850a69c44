package dev.pilcd.sim.view;

import dev.pilcd.bus.PinMap;
import dev.pilcd.sim.Board;
import dev.pilcd.sim.SimulatedChip;
import java.awt.image.BufferedImage;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;

/** A chip that shows what a test tells it to, and beeps while its one pin is high. */
final class Sign extends SimulatedChip {
  private static final int BUZZER = 1 << 4;

  final AtomicInteger looks = new AtomicInteger();
  final AtomicInteger paintings = new AtomicInteger();
  volatile String text = "first";
  volatile int colour = 0x112233;
  volatile boolean noisy;

  private Sign(Board board) {
    super(board, PinMap.parse("bz=4"));
  }

  static Sign onNewBoard() {
    var board = new Board();
    board.turnToOutput(BUZZER);
    return board.attach(new Sign(board));
  }

  /** Beeps with the board locked, so that no look can fall within the beep. */
  void blip() {
    synchronized (board()) {
      board().write(BUZZER, BUZZER);
      board().write(BUZZER, 0);
    }
  }

  void violate(String measured) {
    synchronized (board()) {
      report("tX", "a rule", "kept", measured);
    }
  }

  @Override
  public String text() {
    return noisy ? text + looks.incrementAndGet() : countedText();
  }

  private String countedText() {
    looks.incrementAndGet();
    return text;
  }

  @Override
  public BufferedImage picture() {
    var noise = new Random(paintings.incrementAndGet());
    var picture = new BufferedImage(600, noisy ? 600 : 20, BufferedImage.TYPE_INT_RGB);
    for (int y = 0; y < picture.getHeight(); y++) {
      for (int x = 0; x < picture.getWidth(); x++) {
        picture.setRGB(x, y, noisy ? noise.nextInt() : colour);
      }
    }
    return picture;
  }

  @Override
  public Map<String, String> readings() {
    return Map.of("Buzzer", (board().levels() & BUZZER) == 0 ? "silent" : "4 kHz");
  }
}
