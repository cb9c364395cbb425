package org.ohmbeam.ui.scene.internal;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Line2D;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.plot.internal.Ticks;

/** Writes the axes, the colour bar and a line about the slices over a painted scene. */
final class SceneLabels {
  static final int INK = 0x222222;

  private static final int BAR = 110;

  private final Stage stage;
  private final Painter painter;
  private final Graphics2D graphics;

  SceneLabels(Stage stage, Painter painter) {
    this.stage = stage;
    this.painter = painter;
    graphics = painter.image.createGraphics();
  }

  void draw(String more) {
    graphics.scale(painter.scale, painter.scale);
    graphics.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    graphics.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 10));
    for (int i = 0; i < BAR; i++) {
      graphics.setColor(new Color(stage.colouring.map().at(i / (BAR - 1.0))));
      graphics.fillRect(6 + i, 4, 1, 8);
    }
    graphics.setColor(new Color(INK));
    graphics.drawString(power(stage.decades.min()), 6, 23);
    graphics.drawString(
        power(stage.decades.max()),
        6 + BAR - graphics.getFontMetrics().stringWidth(power(stage.decades.max())),
        23);
    graphics.drawString(stage.scale.label(), BAR + 12, 12);
    IntStream.range(0, 3).forEach(this::axis);
    String dials =
        Stream.of(Dial.values())
            .filter(dial -> dial != Dial.EXAGGERATION && stage.request.dials().containsKey(dial))
            .map(
                dial ->
                    dial.isSlice()
                        ? ", "
                            + "xyz".charAt(dial.ordinal())
                            + " = "
                            + Math.round(stage.position(dial))
                            + " m"
                        : ", isosurface " + power(stage.level()))
            .collect(Collectors.joining());
    graphics.drawString(
        "Depth ×" + Numbers.brief(stage.stretch) + dials + more,
        4,
        (int) (painter.image.getHeight() / painter.scale) - 4);
    graphics.dispose();
  }

  private static String power(double log) {
    return Numbers.rounded(Math.pow(10, log), 2);
  }

  private Vec3 onScreen(Vec3 point) {
    return painter.view.pixel(point).times(1 / painter.scale).horizontal();
  }

  /**
   * Labels an axis along the edge of the box that is lowest on the screen, or for depth along the
   * leftmost.
   */
  private void axis(int axis) {
    Interval side = stage.solids.side(axis);
    Vec3 start =
        Collections.min(
            stage.solids.rectangle(axis, side.min()),
            Comparator.comparingDouble(
                corner -> axis == 2 ? onScreen(corner).x() : -onScreen(corner).y()));
    var unit = new Vec3(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0);
    Vec3 from = onScreen(start);
    Vec3 along = onScreen(start.plus(unit.times(side.length()))).minus(from);
    if (along.norm() < 12) {
      return;
    }
    Vec3 normal = along.turned(90).times(1 / along.norm());
    Vec3 centre =
        onScreen(
            new Vec3(stage.box.x().centre(), stage.box.y().centre(), stage.box.depths().centre()));
    Vec3 out = normal.times(Math.signum(normal.dot(from.minus(centre))));
    for (double tick :
        Ticks.within(side, side.length() * Math.max(0.1, (axis == 2 ? 18 : 30) / along.norm()))) {
      Vec3 at = from.plus(along.times((tick - side.min()) / side.length()));
      graphics.draw(new Line2D.Double(at.x(), at.y(), at.x() + 3 * out.x(), at.y() + 3 * out.y()));
      centred(Numbers.brief(tick / 1000).replace('-', '−'), at.plus(out.times(12)));
    }
    centred(
        List.of("x (km)", "y (km)", "z (km)").get(axis),
        axis == 2
            ? from.plus(along.times(-16 / along.norm())).plus(out.times(6))
            : from.plus(along.times(0.5)).plus(out.times(26 + 14 * Math.abs(out.x()))));
  }

  private void centred(String text, Vec3 at) {
    graphics.drawString(
        text,
        (float) at.x() - graphics.getFontMetrics().stringWidth(text) / 2f,
        (float) at.y() + 4);
  }
}
