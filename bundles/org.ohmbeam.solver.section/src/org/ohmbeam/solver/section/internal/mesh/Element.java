package org.ohmbeam.solver.section.internal.mesh;

import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Resistivity;

/**
 * A finite element. Each of its shape functions is the product of one of the {@link Polynomials} of
 * ξ and one of η.
 *
 * @param ofXi the polynomial of ξ of each shape function
 * @param ofEta the polynomial of η of each shape function
 * @param unknowns the number in the mesh of each shape function
 * @param inside a point that tells what the element is made of, in the model's frame
 */
public record Element(
    Trapezoid shape,
    int[] ofXi,
    int[] ofEta,
    int[] unknowns,
    Resistivity resistivity,
    Vec3 inside) {
  public int size() {
    return unknowns.length;
  }

  /** The value, the derivative by y and the derivative by z of every shape function at a point. */
  public double[][] at(double xi, double eta) {
    double[][] a = Polynomials.at(xi);
    double[][] b = Polynomials.at(eta);
    double[][] values = new double[3][size()];
    for (int n = 0; n < size(); n++) {
      values[0][n] = a[0][ofXi[n]] * b[0][ofEta[n]];
      values[2][n] = a[0][ofXi[n]] * b[1][ofEta[n]] / shape.height(xi);
      values[1][n] =
          (a[1][ofXi[n]] * b[0][ofEta[n]] - shape.drop(eta) * values[2][n]) / shape.y().length();
    }
    return values;
  }
}
