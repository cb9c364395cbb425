package org.ohmbeam.solver.integral.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.solver.layered.internal.Background;

/** Tests the operator C of the integral equation against its known values and properties. */
class KernelTest {
  @Test
  void theStaticTensorOfCubes() {
    var earth =
        new Earth(
            List.of(IntegralCases.layer(Double.NEGATIVE_INFINITY, 1, 1)),
            List.of(IntegralCases.box(0, 200, 0, 100, 0, 100, 2)));
    Mesh mesh = Mesh.of(earth, 1e-6, 100, 1, true);
    CellBlock block = mesh.blocks().get(0);
    Map<List<Integer>, double[]> elements = new HashMap<>();
    new Interaction(new Background(earth, 1e-6), mesh.lattice(), block, block)
        .compute(0, 0, 0, 0, (m, n, c) -> elements.put(List.of(m, n), c));
    // Terms 0, 4 and 8 are the constants of Ex, Ey and Ez; the offsets are -1, 0 and 1.
    for (int term : new int[] {0, 4, 8}) {
      assertEquals(1.0 / 3, elements.get(List.of(term, term))[2], 0.003);
    }
    assertEquals(0.270, elements.get(List.of(0, 0))[4], 0.003);
    assertEquals(-0.135, elements.get(List.of(4, 4))[4], 0.003);
  }

  @Test
  void theOperatorIsSymmetricAndAContraction() {
    Equation equation = twoBodies();
    var random = new Random(1);
    double[] x = random.doubles(2 * equation.mesh.unknowns(), -1, 1).toArray();
    double[] y = random.doubles(x.length, -1, 1).toArray();
    Complex xy = ComplexVectors.dot(x, equation.scatter(y));
    assertEquals(0, xy.minus(ComplexVectors.dot(y, equation.scatter(x))).abs(), 1e-12 * xy.abs());
    // Power iteration on C^H C, with C^H = conj(C).
    for (int i = 0; i < 60; i++) {
      x = equation.scatter(ComplexVectors.scaled(1 / ComplexVectors.norm(x), x));
      for (int k = 1; k < x.length; k += 2) {
        x[k] = -x[k];
      }
    }
    assertEquals(0.95, ComplexVectors.norm(x), 0.051);
  }

  @Test
  void aSolveThatDoesNotConvergeSaysHowFarItGot() {
    Equation equation = twoBodies();
    double[] b = Coupling.of(equation, new Source("T", new Vec3(0, 0, 900), 0, 0, 0));
    var gmres = new Gmres(equation::apply, Gmres.RESTART, Progress.NONE);
    String message =
        assertThrows(ArithmeticException.class, () -> gmres.solve(b, 1e-15)).getMessage();
    assertTrue(
        message.matches(".*after 60 iterations the residual is [0-9.e-]+, not 1e-15.*"), message);
    double[] residual =
        equation.apply(new Gmres(equation::apply, 1000, Progress.NONE).solve(b, 1e-10));
    ComplexVectors.addMultiple(residual, -1, b);
    assertEquals(0, ComplexVectors.norm(residual), 1.1e-10 * ComplexVectors.norm(b));
  }

  private static Equation twoBodies() {
    var earth =
        new Earth(
            IntegralCases.SEA,
            List.of(
                IntegralCases.box(0, 1000, 0, 750, 1500, 2000, 1000),
                IntegralCases.box(1500, 2000, -500, 500, 1750, 2100, 0.1)));
    Mesh mesh = Mesh.of(earth, 0.25, 250, 1, true);
    assertEquals(2, mesh.blocks().size());
    return new Equation(earth, new Background(earth, 0.25), mesh, Progress.NONE);
  }
}
