package org.ohmbeam.appraisal.internal.prior;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;

/**
 * Coordinates of the prior in which the data's trade-offs are straight: the depth of the middle for
 * that of the top, the transverse resistance for the resistivity, and the two edges for centre and
 * length. Each step adds to one entry a function of others, which keeps volumes. So the prior stays
 * uniform.
 */
public final class Shear {
  /** Adds to the entry {@code to} a function of the entry {@code from}. */
  private record Step(int to, int from, DoubleUnaryOperator added) {}

  private final List<Step> steps = new ArrayList<>();
  private final int size;

  public Shear(Prior prior) {
    size = prior.size();
    for (Prospect prospect : prior.prospects) {
      add(
          prior,
          prospect,
          Unknown.DEPTH,
          Unknown.THICKNESS,
          (own, thickness) -> own.range().min() + thickness / 2);
      add(
          prior,
          prospect,
          Unknown.RESISTIVITY,
          Unknown.THICKNESS,
          (own, thickness) -> own.range().min() * thickness);
      for (List<Unknown> side :
          List.of(List.of(Unknown.X, Unknown.LENGTH), List.of(Unknown.Y, Unknown.WIDTH))) {
        // The centre becomes the near edge, and the length then becomes the far edge.
        add(
            prior,
            prospect,
            side.get(0),
            side.get(1),
            (own, length) -> own.range().min() - length / 2);
        add(prior, prospect, side.get(1), side.get(0), (own, edge) -> own.range().min() + edge);
      }
    }
  }

  private void add(
      Prior prior,
      Prospect prospect,
      Unknown changed,
      Unknown by,
      ToDoubleBiFunction<Prior.Varied, Double> moved) {
    int to = prior.indexOf(prospect, changed);
    int from = prior.indexOf(prospect, by);
    if (to >= 0 && from >= 0) {
      Prior.Varied own = prior.varied.get(to);
      Prior.Varied other = prior.varied.get(from);
      steps.add(
          new Step(to, from, share -> own.shareOf(moved.applyAsDouble(own, other.at(share)))));
    }
  }

  /** The number of coordinates. */
  public int size() {
    return size;
  }

  /** The coordinates of a point of the prior. */
  public double[] of(double[] point) {
    double[] sheared = point.clone();
    steps.forEach(step -> sheared[step.to] += step.added.applyAsDouble(sheared[step.from]));
    return sheared;
  }

  /** The point that has these coordinates; nothing if it lies outside the ranges. */
  public Optional<double[]> point(double[] sheared) {
    double[] point = sheared.clone();
    for (int n = steps.size() - 1; n >= 0; n--) {
      Step step = steps.get(n);
      point[step.to] -= step.added.applyAsDouble(point[step.from]);
    }
    for (double share : point) {
      if (!(share >= 0 && share <= 1)) {
        return Optional.empty();
      }
    }
    return Optional.of(point);
  }
}
