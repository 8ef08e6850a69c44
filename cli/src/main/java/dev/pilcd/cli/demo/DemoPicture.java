package dev.pilcd.cli.demo;

import static dev.pilcd.kg057.PanelFrame.HEIGHT;
import static dev.pilcd.kg057.PanelFrame.WIDTH;

import dev.pilcd.kg057.PanelFrame;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;

/**
 * The demo's picture for the panel. It uses no font, since a headless Pi may have none, and no
 * detail under two dots, so that it survives the terminal's half size.
 */
final class DemoPicture {
  private static final int[][] DITHER = {
    {0, 8, 2, 10}, {12, 4, 14, 6}, {3, 11, 1, 9}, {15, 7, 13, 5}
  };
  private static final int BALL_X = 262;
  private static final int BALL_Y = 62;
  private static final int BALL_RADIUS = 42;

  private DemoPicture() {}

  static PanelFrame draw() {
    var image = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_BYTE_BINARY);
    Graphics2D g = image.createGraphics();
    g.setColor(Color.WHITE);
    g.setStroke(new BasicStroke(2));
    g.drawRoundRect(1, 1, WIDTH - 2, HEIGHT - 2, 16, 16);
    drawChart(g);
    drawBars(g);
    drawName(g);
    g.dispose();
    return PanelFrame.of((x, y) -> image.getRGB(x, y) == Color.WHITE.getRGB() || onBall(x, y));
  }

  private static void drawName(Graphics2D g) {
    g.setStroke(new BasicStroke(8, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    g.drawLine(24, 46, 24, 100); // p
    g.drawOval(24, 46, 34, 34);
    g.drawLine(76, 46, 76, 80); // i
    g.fillOval(70, 22, 12, 12);
    g.drawLine(96, 24, 96, 80); // l
    g.drawArc(114, 46, 34, 34, 50, 260); // c
    g.drawOval(158, 46, 34, 34); // d
    g.drawLine(192, 24, 192, 80);
  }

  private static void drawChart(Graphics2D g) {
    g.fillRect(20, 124, 2, 98);
    g.fillRect(20, 220, 176, 2);
    var curve = new Path2D.Double();
    curve.moveTo(24, 174);
    for (int x = 0; x <= 170; x++) {
      curve.lineTo(24 + x, 174 - 50 * Math.exp(-x / 110.0) * Math.sin(x / 8.0));
    }
    g.setStroke(new BasicStroke(3));
    g.draw(curve);
  }

  private static void drawBars(Graphics2D g) {
    for (int bar = 0; bar < 5; bar++) {
      int height = 22 + 18 * bar;
      g.fillRect(220 + 16 * bar, 222 - height, 12, height);
    }
  }

  /** Shades a ball that is lit from the upper left. */
  private static boolean onBall(int x, int y) {
    double right = (double) ((x & ~1) - BALL_X) / BALL_RADIUS;
    double down = (double) ((y & ~1) - BALL_Y) / BALL_RADIUS;
    double frontSquared = 1 - right * right - down * down;
    if (frontSquared <= 0) {
      return false;
    }
    double light = Math.max(0.1, 0.7 * Math.sqrt(frontSquared) - 0.5 * right - 0.5 * down);
    return 16 * light > DITHER[y / 2 % 4][x / 2 % 4];
  }
}
