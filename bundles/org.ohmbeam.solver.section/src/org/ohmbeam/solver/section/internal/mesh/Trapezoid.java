package org.ohmbeam.solver.section.internal.mesh;

import org.ohmbeam.core.Interval;

/**
 * The shape of an element: two vertical sides, joined by a straight top and bottom. One side may
 * have no height, which leaves a triangle. Within it, ξ runs from 0 at the left to 1 at the right,
 * and η from 0 at the top to 1 at the bottom.
 */
public record Trapezoid(Interval y, Interval left, Interval right) {
  public boolean isTriangle() {
    return left.length() == 0 || right.length() == 0;
  }

  public double top(double xi) {
    return left.min() + xi * (right.min() - left.min());
  }

  public double height(double xi) {
    return left.length() + xi * (right.length() - left.length());
  }

  /** How much deeper the line of a constant η lies at the right than at the left, in metres. */
  public double drop(double eta) {
    return right.min() - left.min() + eta * (right.length() - left.length());
  }

  public double depth(double xi, double eta) {
    return top(xi) + eta * height(xi);
  }

  Interval depths() {
    return left.union(right);
  }
}
