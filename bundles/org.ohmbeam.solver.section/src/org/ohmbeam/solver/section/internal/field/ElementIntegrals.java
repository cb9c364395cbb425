package org.ohmbeam.solver.section.internal.field;

import org.ohmbeam.solver.section.internal.mesh.Element;
import org.ohmbeam.solver.section.internal.mesh.Trapezoid;

/**
 * The integrals over an element of products of two shape functions φ and ψ and their derivatives.
 * Each array is a square matrix, row by row, with φ for the row. They depend on neither the
 * wavenumber nor the resistivity.
 *
 * @param mass ∫ φ ψ
 * @param yy ∫ ∂φ/∂y ∂ψ/∂y
 * @param zz ∫ ∂φ/∂z ∂ψ/∂z
 * @param yz ∫ ∂φ/∂y ∂ψ/∂z
 */
record ElementIntegrals(double[] mass, double[] yy, double[] zz, double[] yz) {
  /** On a trapezoid every integral is a sum of products of one integral over ξ and one over η. */
  static ElementIntegrals of(Element element) {
    Trapezoid shape = element.shape();
    Quadrature xi = shape.isTriangle() ? Quadrature.EXACT : Quadrature.lobatto(element.ofXi());
    Quadrature eta = shape.isTriangle() ? Quadrature.EXACT : Quadrature.lobatto(element.ofEta());
    double width = shape.y().length();
    double height = shape.height(0);
    double growth = shape.height(1) - height;
    double drop = shape.drop(0);
    double[] overHeight = xi.table(0, 0, at -> 1 / shape.height(at));
    int size = element.size();
    var integrals =
        new ElementIntegrals(
            new double[size * size],
            new double[size * size],
            new double[size * size],
            new double[size * size]);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        int a = Quadrature.SIZE * element.ofXi()[i] + element.ofXi()[j];
        int b = Quadrature.SIZE * element.ofEta()[i] + element.ofEta()[j];
        double slopes = eta.linear(1, 1, b, drop, growth);
        double squared =
            drop * slopes
                + growth * (drop * eta.moment(1, 1, 1, b) + growth * eta.moment(1, 1, 2, b));
        int at = i * size + j;
        integrals.mass[at] = width * xi.linear(0, 0, a, height, growth) * eta.moment(0, 0, 0, b);
        integrals.zz[at] = width * overHeight[a] * eta.moment(1, 1, 0, b);
        integrals.yz[at] = xi.moment(1, 0, 0, a) * eta.moment(0, 1, 0, b) - overHeight[a] * slopes;
        integrals.yy[at] =
            (xi.linear(1, 1, a, height, growth) * eta.moment(0, 0, 0, b)
                    - xi.moment(1, 0, 0, a) * eta.linear(0, 1, b, drop, growth)
                    - xi.moment(0, 1, 0, a) * eta.linear(1, 0, b, drop, growth)
                    + overHeight[a] * squared)
                / width;
      }
    }
    return integrals;
  }
}
