package org.ohmbeam.plot.internal;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import org.ohmbeam.core.Numbers;

/** Writes a plate's tags into a panel, and gives a map its scale bar and its north arrow. */
record Annotations(Graphics2D graphics, Frame frame) {
  private static final Color PAPER = new Color(255, 255, 255, 200);

  /** The frame's area must be in the coordinates of the graphics. */
  void draw(Plate plate) {
    graphics.setFont(Axes.TICK);
    graphics.setStroke(new BasicStroke(1.4f));
    var taken = new ArrayList<Rectangle2D>();
    for (Plate.Tag tag : plate.tags()) {
      Rectangle2D box = box(tag.text(), frame.pixelOfX(tag.x()) + 5, frame.pixelOfY(tag.y()) - 4);
      // Of tags that would cover each other, the first is written.
      if (frame.area().contains(box) && taken.stream().noneMatch(box::intersects)) {
        taken.add(box);
        write(tag.text(), box, Palette.curve(tag.colour()));
      }
    }
    if (plate.furniture() != Plate.Furniture.NONE) {
      scaleBar();
    }
    if (plate.furniture() == Plate.Furniture.SCALE_BAR_AND_NORTH) {
      north();
    }
  }

  private void scaleBar() {
    Rectangle2D area = frame.area();
    double kilometres = Ticks.roundStep(frame.x().length() / 8);
    double length = area.getWidth() * kilometres / frame.x().length();
    double y = area.getMaxY() - 10;
    String text = Numbers.brief(kilometres) + " km";
    write(text, box(text, area.getX() + 10, y - 6), Palette.INK);
    graphics.fill(new Rectangle2D.Double(area.getX() + 10, y - 2, length, 3));
  }

  private void north() {
    double x = frame.area().getMaxX() - 16;
    double y = frame.area().getY() + 20;
    write("N", box("N", x - 4, y - 4), Palette.INK);
    var arrow = new Path2D.Double();
    arrow.moveTo(x, y);
    arrow.lineTo(x + 6, y + 20);
    arrow.lineTo(x, y + 15);
    arrow.lineTo(x - 6, y + 20);
    graphics.fill(arrow);
  }

  private Rectangle2D box(String text, double x, double baseline) {
    return new Rectangle2D.Double(
        x - 1, baseline - 10, graphics.getFontMetrics().stringWidth(text) + 2, 13);
  }

  private void write(String text, Rectangle2D box, Color colour) {
    graphics.setColor(PAPER);
    graphics.fill(box);
    graphics.setColor(colour);
    graphics.drawString(text, (float) box.getX() + 1, (float) box.getY() + 10);
  }
}
