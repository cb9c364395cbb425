package org.ohmbeam.model.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.core.earth.Lens;
import org.ohmbeam.core.earth.Prism;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.earth.Shape;
import org.ohmbeam.core.earth.Surface;
import org.ohmbeam.model.study.Change;

/**
 * Applies a scenario's change of resistivity, which is given directly or by Archie's law, to a
 * whole region or to a zone of it.
 */
public final class Production {
  /** The body that stands for a zone is named as its target, followed by this. */
  public static final String ZONE = " zone";

  private static final double FAR = Double.POSITIVE_INFINITY;

  private Production() {}

  /**
   * The resistivity after a change. A change that gives only rhoH keeps the ratio of rhoV to rhoH.
   */
  static Resistivity changed(Resistivity rho, Change change) {
    boolean archie = change.getSaturation() != null;
    if (archie && change.getRhoH() != null) {
      throw new InputException("give 'rhoH' or 'saturation', not both");
    }
    if (!archie
        && Stream.of(
                change.getPorosity(), change.getRhoW(), change.getArchieM(), change.getArchieN())
            .anyMatch(Objects::nonNull)) {
      throw new InputException("Archie's law needs the water's 'saturation'");
    }
    double horizontal = archie ? archie(change) : Faults.or(change.getRhoH(), rho.horizontal());
    return new Resistivity(
            horizontal,
            Faults.or(change.getRhoV(), horizontal * (rho.vertical() / rho.horizontal())))
        .times(Faults.positive(Faults.or(change.getScale(), 1.0), "scale"));
  }

  /** ρ = ρw φ⁻ᵐ Sw⁻ⁿ (Archie 1942). Oil, gas and CO₂ all act by displacing the water. */
  private static double archie(Change change) {
    return Faults.positive(Faults.or(change.getRhoW(), 0.33), "rhoW")
        * Math.pow(
            fraction(Faults.or(change.getPorosity(), 0.4), "porosity"),
            -Faults.positive(Faults.or(change.getArchieM(), 2.0), "archieM"))
        * Math.pow(
            fraction(change.getSaturation(), "saturation"),
            -Faults.positive(Faults.or(change.getArchieN(), 2.0), "archieN"));
  }

  private static double fraction(double value, String name) {
    if (!(value > 0 && value <= 1)) {
      throw new InputException(
          "'" + name + "' is a fraction above 0 and up to 1, not " + Numbers.brief(value));
    }
    return value;
  }

  static boolean isZoned(Change change) {
    return Stream.of(
            change.getTop(),
            change.getBottom(),
            change.getX1(),
            change.getX2(),
            change.getY1(),
            change.getY2())
        .anyMatch(Objects::nonNull);
  }

  /**
   * The part of a body that lies in the change's zone, with the new resistivity. It is laid over
   * the body.
   */
  static Body zone(Body whole, Change change) {
    if (Stream.of(change.getDx(), change.getDy(), change.getDz()).anyMatch(Objects::nonNull)) {
      throw new InputException("a change with a zone cannot move its target");
    }
    var x = new Interval(Faults.or(change.getX1(), -FAR), Faults.or(change.getX2(), FAR));
    var y = new Interval(Faults.or(change.getY1(), -FAR), Faults.or(change.getY2(), FAR));
    Shape shape = whole.shape();
    Interval depths =
        common(
            shape.depths(),
            new Interval(Faults.or(change.getTop(), -FAR), Faults.or(change.getBottom(), FAR)));
    Shape part;
    if (shape instanceof Box box && box.azimuth() == 0) {
      part = new Box(common(box.x(), x), common(box.y(), y), depths, 0);
    } else if (shape instanceof Box || shape instanceof Prism) {
      List<Vec3> outline =
          clipped(
              clipped(
                  clipped(clipped(shape.outline(), p -> p.x() - x.min()), p -> x.max() - p.x()),
                  p -> p.y() - y.min()),
              p -> y.max() - p.y());
      part =
          shape instanceof Box box && outline.equals(shape.outline())
              ? new Box(box.x(), box.y(), depths, box.azimuth())
              : new Prism(outline, depths, 0);
    } else if (shape instanceof Lens lens) {
      part = new Lens(within(lens.top(), x, y, depths), within(lens.bottom(), x, y, depths));
    } else {
      throw new InputException("only a level layer, a box, a polygon or a lens can have a zone");
    }
    return new Body(whole.name() + ZONE, part, changed(whole.resistivity(), change));
  }

  private static Interval common(Interval a, Interval b) {
    var both = new Interval(Math.max(a.min(), b.min()), Math.min(a.max(), b.max()));
    if (!(both.length() > 0)) {
      throw new InputException("the zone misses its target");
    }
    return both;
  }

  /**
   * The part of an outline where a linear function is not negative (Sutherland and Hodgman 1974).
   */
  private static List<Vec3> clipped(List<Vec3> outline, ToDoubleFunction<Vec3> inside) {
    var kept = new ArrayList<Vec3>();
    for (int c = 0; c < outline.size(); c++) {
      Vec3 from = outline.get(c);
      Vec3 to = outline.get((c + 1) % outline.size());
      double here = inside.applyAsDouble(from);
      double there = inside.applyAsDouble(to);
      if (here >= 0) {
        kept.add(from);
      }
      if (here * there < 0) {
        kept.add(from.plus(to.minus(from).times(here / (here - there))));
      }
    }
    if (kept.size() < 3) {
      throw new InputException("the zone misses its target");
    }
    return kept;
  }

  private static Surface within(Surface surface, Interval x, Interval y, Interval depths) {
    // A fluid contact can cross the surface between two nodes, so the nodes are made four times as
    // dense.
    BiFunction<Integer, Interval, double[]> nodes =
        (axis, bounds) -> {
          Interval side = common(surface.extent(axis), bounds);
          int count = Math.min(1000, 4 * (surface.nodes(axis).length - 1));
          return IntStream.rangeClosed(0, count)
              .mapToDouble(n -> side.min() + side.length() * n / count)
              .toArray();
        };
    double[] xs = nodes.apply(0, x);
    double[] ys = nodes.apply(1, y);
    return new Surface(
        xs,
        ys,
        IntStream.range(0, xs.length * ys.length)
            .mapToDouble(
                n ->
                    Math.max(
                        depths.min(),
                        Math.min(
                            depths.max(), surface.depthAt(xs[n % xs.length], ys[n / xs.length]))))
            .toArray());
  }
}
