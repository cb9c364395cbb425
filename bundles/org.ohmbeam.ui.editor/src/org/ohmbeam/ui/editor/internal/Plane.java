package org.ohmbeam.ui.editor.internal;

import java.util.List;
import org.eclipse.draw2d.geometry.Point;
import org.eclipse.draw2d.geometry.Rectangle;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.model.edit.internal.build.Moves;
import org.ohmbeam.plot.internal.Ticks;

/**
 * How the map, or a vertical section, lies on the screen. Its coordinates in metres are u to the
 * right and v downwards: x and y in the map, distance and depth in a section.
 */
public final class Plane {
  /** Room for the axes, in points. */
  static final int LEFT = 38;

  static final int BOTTOM = 18;
  private static final int FARTHEST = 20_000;

  final boolean isSection;
  private Vec3 from = new Vec3(-1000, 0, 0);
  private Vec3 to = new Vec3(1000, 0, 0);
  private Rectangle area = new Rectangle(LEFT, 0, 400, 300);
  private Interval wantedU = new Interval(-1000, 1000);
  private Interval wantedV = new Interval(-1000, 1000);
  private double exaggeration;

  Plane(boolean isSection) {
    this.isSection = isSection;
  }

  /** The section runs through these two points of the map. */
  void runThrough(Vec3 first, Vec3 second) {
    if (second.minus(first).horizontal().norm() > 1) {
      from = first.horizontal();
      to = second.horizontal();
    }
  }

  List<Vec3> track() {
    return List.of(from, to);
  }

  void resize(int width, int height) {
    area = new Rectangle(LEFT, 0, Math.max(1, width - LEFT), Math.max(1, height - BOTTOM));
  }

  /** Shows at least these ranges. */
  void show(Interval u, Interval v) {
    wantedU = u;
    wantedV = v;
  }

  /** The vertical exaggeration of a section; 0 makes it fill the height. */
  void exaggerate(double factor) {
    exaggeration = factor;
  }

  double exaggeration() {
    return perPointU() / perPointV();
  }

  Rectangle area() {
    return area;
  }

  Interval rangeU() {
    return around(wantedU.centre(), perPointU() * area.width);
  }

  /**
   * The visible range of v. A section keeps its top when it is resized, and the map keeps its
   * centre.
   */
  Interval rangeV() {
    double height = perPointV() * area.height;
    return isSection
        ? new Interval(wantedV.min(), wantedV.min() + height)
        : around(wantedV.centre(), height);
  }

  double u(Vec3 point) {
    return isSection ? point.dot(axis()) : point.x();
  }

  double v(Vec3 point) {
    return isSection ? point.z() : point.y();
  }

  /** The model's point at these coordinates of the plane. In the map it has z = 0. */
  Vec3 at(double u, double v) {
    return isSection
        ? from.plus(axis().times(u - u(from))).plus(new Vec3(0, 0, v))
        : new Vec3(u, v, 0);
  }

  Vec3 at(Point point) {
    return at(
        rangeU().min() + (point.x - area.x) * perPointU(), rangeV().min() + point.y * perPointV());
  }

  public Point pixel(Vec3 point) {
    return new Point(
        area.x + clamp((u(point) - rangeU().min()) / perPointU()),
        clamp((v(point) - rangeV().min()) / perPointV()));
  }

  /** Whether u is x, so that it is linked to the x of the views. */
  boolean followsX() {
    return !isSection || axis().x() == 1;
  }

  /** The nearest point on a grid of round numbers about four points apart. */
  Vec3 snapped(Vec3 point) {
    Vec3 near = at(round(u(point), 4 * perPointU()), round(v(point), 4 * perPointV()));
    return new Vec3(Moves.tidy(near.x()), Moves.tidy(near.y()), near.z());
  }

  /** A step between two points, rounded to the grid of {@link #snapped}. */
  Vec3 snappedStep(Vec3 step) {
    Vec3 near =
        at(round(u(step), 4 * perPointU()), round(v(step), 4 * perPointV())).minus(at(0, 0));
    return new Vec3(Moves.tidy(near.x()), Moves.tidy(near.y()), near.z());
  }

  double perPointV() {
    return !isSection
        ? perPointU()
        : exaggeration > 0 ? perPointU() / exaggeration : wantedV.length() / area.height;
  }

  double perPointU() {
    return Math.max(wantedU.length() / area.width, isSection ? 0 : wantedV.length() / area.height);
  }

  private Vec3 axis() {
    Vec3 line = to.minus(from);
    return new Vec3(line.x() / line.norm(), line.y() / line.norm(), 0);
  }

  private static double round(double value, double least) {
    return Ticks.roundStep(least) * Math.rint(value / Ticks.roundStep(least));
  }

  private static Interval around(double centre, double length) {
    return new Interval(centre, centre).widened(length / 2);
  }

  private static int clamp(double pixels) {
    return (int) Math.round(Math.max(-FARTHEST, Math.min(FARTHEST, pixels)));
  }
}
