package org.ohmbeam.solver.integral.internal;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.Stream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.solver.layered.internal.Background;
import org.ohmbeam.solver.layered.internal.HankelFilter;
import org.ohmbeam.solver.layered.internal.Span;
import org.ohmbeam.solver.layered.internal.Spectrum;

/**
 * Computes the elements of C = 1 + 2 sqrt(σb) G sqrt(σb) between the cells of two blocks, for every
 * horizontal offset between cells. G is the layered Green's tensor, integrated against a term of
 * the receiving (test) cell and a term of the source cell. The integrals are taken over the
 * horizontal wavenumbers (kx, ky), because G has no singularity there.
 */
final class Interaction {
  /**
   * Receives C for one test term and one source term at all offsets. The x offset runs fastest, and
   * real and imaginary parts alternate.
   */
  interface Elements {
    void put(int test, int source, double[] byOffset);
  }

  /**
   * The number of factors of the tensor that depend only on λ² = kx² + ky². In order they are Uh,
   * (Ue - Uh)/λ², Ie/σv, Uv/σv' and λ² Iv/(σv σv'). U and I are those of {@link Spectrum}, and σv'
   * is the vertical conductivity at the source.
   */
  private static final int RADIALS = 5;

  /**
   * One integral over (kx, ky). Its integrand is a radial factor, times kx^xPower ky^yPower, times
   * the Fourier transforms of two terms whose degrees sum to xDegree and yDegree.
   */
  private record Piece(int radial, int xDegree, int xPower, int yDegree, int yPower) {}

  private final Background background;

  private final CellBlock test;
  private final CellBlock source;
  private final AxisRule x;
  private final AxisRule y;

  /**
   * The position of each (kx, ky) on the Hankel filter's grid of ln λ. The first index runs over
   * the aliases and nodes of x, and the second over those of y.
   */
  private final float[][] positions;

  Interaction(Background background, CellLattice lattice, CellBlock test, CellBlock source) {
    this.background = background;

    this.test = test;
    this.source = source;
    double thinnest =
        Stream.concat(test.sheets().stream(), source.sheets().stream())
            .mapToDouble(Interval::length)
            .min()
            .orElseThrow();
    int tail = lattice.cellSize() > 20 * thinnest ? 5 : 3;
    x = rule(lattice.hx(), test.i0() - source.i0(), test.nx(), source.nx(), tail);
    y = rule(lattice.hy(), test.j0() - source.j0(), test.ny(), source.ny(), tail);
    double[] kx = Arrays.stream(x.wavenumber).flatMapToDouble(Arrays::stream).toArray();
    double[] ky = Arrays.stream(y.wavenumber).flatMapToDouble(Arrays::stream).toArray();
    positions = new float[kx.length][];
    Arrays.setAll(positions, row -> positions(kx[row], ky));
  }

  /** Computes the elements between the terms of two sheets with the given degrees in Z. */
  void compute(int testSheet, int testDegree, int sourceSheet, int sourceDegree, Elements out) {
    Span to = test.span(testSheet, testDegree);
    Span from = source.span(sourceSheet, sourceDegree);
    int[] rows = test.termsOf(testSheet, testDegree);
    int[] columns = source.termsOf(sourceSheet, sourceDegree);
    var needed = new LinkedHashSet<Piece>();
    for (int m : rows) {
      for (int n : columns) {
        needed.addAll(pieces(test.terms().get(m), source.terms().get(n)));
      }
    }
    List<Piece> pieces = List.copyOf(needed);
    double[][] integrals = integrate(pieces, radials(to, from));
    double thickness = (to.bottom() - to.top()) * (from.bottom() - from.top());
    for (int m : rows) {
      for (int n : columns) {
        Term p = test.terms().get(m);
        Term q = source.terms().get(n);
        double sigma =
            p.conductivity(background.resistivity(to))
                * q.conductivity(background.resistivity(from));
        double[] element = new double[2 * x.offsets * y.offsets];
        for (Piece piece : pieces(p, q)) {
          Complex factor = phase(p, q, piece).times(2 * Math.sqrt(sigma * thickness));
          ComplexVectors.addMultiple(element, factor, integrals[pieces.indexOf(piece)]);
        }
        if (test == source && m == n) {
          // Add the identity, at zero offset. For z terms the delta function in Gzz adds -2 as
          // well.
          element[element.length / 2 - 1] += p.component() == 2 ? -1 : 1;
        }
        out.put(m, n, element);
      }
    }
  }

  /**
   * The integrals that make up the element between two terms. They follow from the tensor below,
   * with ky in place of kx for y.
   *
   * <pre>
   * Gxx = -Uh - kx² (Ue - Uh)/λ²    Gxy = -kx ky (Ue - Uh)/λ²
   * Gzx = -i kx Ie/σv               Gxz = -i kx Uv/σv'
   * Gzz = λ² Iv/(σv σv')
   * </pre>
   */
  private static List<Piece> pieces(Term p, Term q) {
    int xDegree = p.px() + q.px();
    int yDegree = p.py() + q.py();
    int xPower = (p.component() == 0 ? 1 : 0) + (q.component() == 0 ? 1 : 0);
    int yPower = (p.component() == 1 ? 1 : 0) + (q.component() == 1 ? 1 : 0);
    int radial = 1 + p.component() / 2 + 2 * (q.component() / 2);
    var piece = new Piece(radial, xDegree, xPower, yDegree, yPower);
    return xPower == 2 || yPower == 2
        ? List.of(piece, new Piece(0, xDegree, 0, yDegree, 0))
        : List.of(piece);
  }

  /**
   * The power of i that multiplies a piece. It collects the factors from the tensor, from the
   * terms' Fourier transforms, and from the sines that odd integrands take.
   */
  private static Complex phase(Term p, Term q, Piece piece) {
    int quarterTurns =
        new int[] {2, 2, 3, 3, 0}[piece.radial()]
            + (p.px() + p.py() - q.px() - q.py())
            + (piece.xDegree() + piece.xPower()) % 2
            + (piece.yDegree() + piece.yPower()) % 2;
    Vec3 unit = Vec3.direction(90.0 * quarterTurns, 0);
    return new Complex(unit.x(), unit.y());
  }

  /** The real and imaginary parts of the radial factors, on the grid of ln λ. */
  private double[][] radials(Span to, Span from) {
    double limit = 2 * Math.hypot(x.highestWavenumber(), y.highestWavenumber());
    List<Spectrum> spectra = background.spectra(to, from, limit);
    double toRho = background.resistivity(to).vertical();
    double fromRho = background.resistivity(from).vertical();
    double[][] table = new double[2 * RADIALS][spectra.size()];
    for (int j = 0; j < spectra.size(); j++) {
      Spectrum s = spectra.get(j);
      double squared = Math.pow(HankelFilter.wavenumber(HankelFilter.FIRST + j), 2);
      Complex[] values = {
        s.uh(),
        s.ue().minus(s.uh()).times(1 / squared),
        s.ie().times(toRho),
        s.uv().times(fromRho),
        s.iv().times(squared * toRho * fromRho)
      };
      for (int r = 0; r < RADIALS; r++) {
        table[2 * r][j] = values[r].re();
        table[2 * r + 1][j] = values[r].im();
      }
    }
    return table;
  }

  private double[][] integrate(List<Piece> pieces, double[][] radials) {
    int count = pieces.size();
    double[][][] xFactors = new double[count][][];
    double[][][] yFactors = new double[count][][];
    Arrays.setAll(xFactors, p -> x.factors(pieces.get(p).xDegree(), pieces.get(p).xPower()));
    Arrays.setAll(yFactors, p -> y.factors(pieces.get(p).yDegree(), pieces.get(p).yPower()));
    int[] radial = pieces.stream().mapToInt(Piece::radial).toArray();
    // The sums over the aliases, indexed by piece, real or imaginary part, x node and y node.
    double[][][][] folded = new double[count][2][x.nodes][y.nodes];
    double[][] values = new double[2 * RADIALS][y.nodes];
    for (int row = 0; row < positions.length; row++) {
      int qx = row % x.nodes;
      for (int alias = 0; alias < y.wavenumber.length; alias++) {
        if (interpolate(radials, positions[row], alias * y.nodes, values)) {
          for (int p = 0; p < count; p++) {
            double factor = xFactors[p][row / x.nodes][qx];
            addProduct(folded[p][0][qx], factor, yFactors[p][alias], values[2 * radial[p]]);
            addProduct(folded[p][1][qx], factor, yFactors[p][alias], values[2 * radial[p] + 1]);
          }
        }
      }
    }
    double[][] integrals = new double[count][];
    Arrays.setAll(integrals, p -> toOffsets(pieces.get(p), folded[p]));
    return integrals;
  }

  /**
   * Interpolates the radial factors by four-point Lagrange. They are zero beyond the table, where
   * the spectrum has died away. Returns false if all positions lie beyond it.
   */
  private static boolean interpolate(double[][] table, float[] at, int from, double[][] values) {
    boolean any = false;
    for (int q = 0; q < values[0].length; q++) {
      int j = (int) at[from + q];
      double u = at[from + q] - j;
      boolean alive = j + 2 < table[0].length;
      any |= alive;
      double w0 = -u * (u - 1) * (u - 2) / 6;
      double w1 = (u + 1) * (u - 1) * (u - 2) / 2;
      double w2 = -(u + 1) * u * (u - 2) / 2;
      double w3 = (u + 1) * u * (u - 1) / 6;
      for (int r = 0; r < table.length; r++) {
        double[] f = table[r];
        values[r][q] = alive ? w0 * f[j - 1] + w1 * f[j] + w2 * f[j + 1] + w3 * f[j + 2] : 0;
      }
    }
    return any;
  }

  /**
   * Sums over the quadrature nodes, one axis at a time, which gives the integral at every cell
   * offset.
   */
  private double[] toOffsets(Piece piece, double[][][] folded) {
    double[][] xWave = x.wave[(piece.xDegree() + piece.xPower()) % 2];
    double[][] yWave = y.wave[(piece.yDegree() + piece.yPower()) % 2];
    double[] integral = new double[2 * x.offsets * y.offsets];
    for (int part = 0; part < 2; part++) {
      for (int i = 0; i < x.offsets; i++) {
        double[] line = new double[y.nodes];
        for (int q = 0; q < x.nodes; q++) {
          ComplexVectors.addMultiple(line, xWave[i][q], folded[part][q]);
        }
        for (int j = 0; j < y.offsets; j++) {
          integral[2 * (j * x.offsets + i) + part] = ComplexVectors.realDot(line, yWave[j]);
        }
      }
    }
    return integral;
  }

  private static void addProduct(double[] sum, double factor, double[] a, double[] b) {
    for (int q = 0; q < sum.length; q++) {
      sum[q] += factor * a[q] * b[q];
    }
  }

  private static float[] positions(double kx, double[] ky) {
    float[] row = new float[ky.length];
    for (int q = 0; q < ky.length; q++) {
      double logarithm = Math.log(kx * kx + ky[q] * ky[q]) / 2;
      row[q] = (float) Math.max(1, logarithm / HankelFilter.STEP - HankelFilter.FIRST);
    }
    return row;
  }

  private static AxisRule rule(double h, int shift, int testCells, int sourceCells, int tail) {
    return new AxisRule(h, shift - sourceCells + 1, testCells + sourceCells - 1, tail);
  }
}
