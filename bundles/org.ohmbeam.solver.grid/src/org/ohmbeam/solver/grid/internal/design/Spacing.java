package org.ohmbeam.solver.grid.internal.design;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.ohmbeam.core.Interval;

/**
 * Places the nodes along one axis of a grid. Callers state wishes, each for a largest cell width
 * over a range, and marks, where a node must lie. All lengths are in metres.
 *
 * <p>At a distance d from its range, a wish allows its width plus growth × d, and the narrowest
 * wish wins. So the ratio of neighbouring cells is bounded, and a grid with its cells halved has
 * the same stretching.
 */
public final class Spacing {
  private record Wish(Interval range, double width) {}

  private final double growth;
  private double knee = Double.POSITIVE_INFINITY;
  private final List<Wish> wishes = new ArrayList<>();
  private final List<Double> marks = new ArrayList<>();

  /**
   * Starts an axis on which, away from all wishes, each cell is exp(growth) times as wide as its
   * neighbour.
   */
  public Spacing(double growth) {
    this.growth = growth;
  }

  /**
   * Lets cells grow twice as fast beyond this distance from a wish, where there is only padding.
   */
  public void hurryBeyond(double distance) {
    knee = distance;
  }

  /**
   * Asks for cells no wider than this over a range. The wish is dropped if an earlier one already
   * meets it to within a tenth.
   */
  public void wish(Interval range, double width) {
    if (!range.isEmpty()
        && width < Double.POSITIVE_INFINITY
        && wishes.stream()
            .noneMatch(
                w ->
                    w.width
                            + growth
                                * Math.max(
                                    w.range.distanceTo(range.min()),
                                    w.range.distanceTo(range.max()))
                        <= 1.1 * width)) {
      wishes.add(new Wish(range, width));
    }
  }

  public void wish(double at, double width) {
    wish(new Interval(at, at), width);
  }

  /**
   * Asks for a node at a position, unless an earlier mark lies within the distance {@code apart}.
   */
  public void mark(double at, double apart) {
    if (Double.isFinite(at) && marks.stream().allMatch(other -> Math.abs(other - at) > apart)) {
      marks.add(at);
    }
  }

  double widthAt(double at) {
    double width = Double.POSITIVE_INFINITY;
    for (Wish wish : wishes) {
      double distance = wish.range.distanceTo(at);
      width = Math.min(width, wish.width + growth * (distance + Math.max(0, distance - knee)));
    }
    return width;
  }

  /** The nodes across an extent, with every cell cut into this many parts. */
  public double[] nodes(Interval extent, int parts) {
    double[] ends =
        DoubleStream.concat(
                DoubleStream.of(extent.min(), extent.max()),
                marks.stream()
                    .mapToDouble(m -> m)
                    .filter(m -> m > extent.min() && m < extent.max()))
            .sorted()
            .toArray();
    DoubleStream.Builder nodes = DoubleStream.builder().add(ends[0]);
    for (int e = 1; e < ends.length; e++) {
      // Walk from mark to mark in steps of an eighth of a cell, then share the steps out evenly
      // among a whole number of cells.
      DoubleStream.Builder walk = DoubleStream.builder();
      double at = ends[e - 1];
      for (; at < ends[e]; at += widthAt(at) / 8) {
        walk.add(at);
      }
      double[] steps = walk.add(at).build().toArray();
      int last = steps.length - 2;
      double total = last + (ends[e] - steps[last]) / (at - steps[last]);
      int cells = parts * (int) Math.max(1, Math.ceil(total / 8 - 0.1));
      for (int c = 1; c < cells; c++) {
        double place = total * c / cells;
        nodes.add(steps[(int) place] + place % 1 * (steps[(int) place + 1] - steps[(int) place]));
      }
      nodes.add(ends[e]);
    }
    return nodes.build().toArray();
  }
}
