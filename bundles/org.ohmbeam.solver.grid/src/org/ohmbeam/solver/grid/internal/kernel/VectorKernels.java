package org.ohmbeam.solver.grid.internal.kernel;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.ohmbeam.solver.grid.internal.multigrid.Operator;
import org.ohmbeam.solver.grid.internal.multigrid.Transfer;

/**
 * The arithmetic of {@link PlainKernels} with one source in each vector lane, so that every
 * coefficient and pivot is loaded once for all of them. No other class may name the incubating
 * Vector API, because that module may be absent.
 */
final class VectorKernels implements Kernels {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int L = SPECIES.length();

  static boolean isWorthwhile() {
    return L > 1;
  }

  @Override
  public int lanes() {
    return L;
  }

  /** Loads one value for each lane, starting at this index. */
  private static DoubleVector at(double[] line, int index) {
    return DoubleVector.fromArray(SPECIES, line, index);
  }

  private static DoubleVector all(double value) {
    return DoubleVector.broadcast(SPECIES, value);
  }

  @Override
  public void horizontal(
      Operator operator, int a, int p, int q, int n, EdgeField field, double[] b, double[] r) {
    int along = operator.stride[a];
    int across = operator.stride[1 - a];
    double[] u = field.lines[a][n];
    double[] ahead = field.lines[a][n + across];
    double[] behind = field.lines[a][n - across];
    double[] v00 = field.lines[1 - a][n];
    double[] v10 = field.lines[1 - a][n + along];
    double[] v0m = field.lines[1 - a][n - across];
    double[] v1m = field.lines[1 - a][n + along - across];
    double[] w0 = field.lines[2][n];
    double[] w1 = field.lines[2][n + along];
    double[] m = operator.mass[a][n];
    double[] dz = operator.dual[2];
    double[] overZ = operator.over[2];
    double front = operator.over[a][p] * operator.over[1 - a][q];
    double back = operator.over[a][p] * operator.over[1 - a][q - 1];
    double side = operator.over[a][p] * operator.dual[1 - a][q];
    // One loop body serves real and imaginary parts in turn, which keeps it small enough for the
    // compiler to inline.
    for (int s = 2; s < 2 * operator.nz; s++) {
      int k = s >> 1;
      int c = s * L;
      int up = c - 2 * L;
      DoubleVector own = at(u, c);
      DoubleVector above =
          own.sub(at(u, up)).sub(at(w1, up)).add(at(w0, up)).mul(all(overZ[k - 1]));
      DoubleVector below =
          at(u, c + 2 * L).sub(own).sub(at(w1, c)).add(at(w0, c)).mul(all(overZ[k]));
      DoubleVector level =
          own.sub(at(ahead, c))
              .add(at(v10, c))
              .sub(at(v00, c))
              .mul(all(front))
              .sub(at(behind, c).sub(own).add(at(v1m, c)).sub(at(v0m, c)).mul(all(back)));
      at(b, c)
          .sub(level.mul(all(dz[k])))
          .add(below.sub(above).mul(all(side)))
          .add(at(u, (s ^ 1) * L).mul(all(sign(s) * m[k])))
          .intoArray(r, c);
    }
  }

  /**
   * The sign with which the other part enters a product with -i: plus for a real entry, and minus
   * for an imaginary one.
   */
  private static double sign(int entry) {
    return 1 - 2 * (entry & 1);
  }

  @Override
  public void vertical(Operator operator, int i, int j, EdgeField field, double[] b, double[] r) {
    int row = operator.stride[0];
    int n = i * row + j;
    double[] w = field.lines[2][n];
    double[] east = field.lines[2][n + row];
    double[] west = field.lines[2][n - row];
    double[] north = field.lines[2][n + 1];
    double[] south = field.lines[2][n - 1];
    double[] ue = field.lines[0][n];
    double[] uw = field.lines[0][n - row];
    double[] vn = field.lines[1][n];
    double[] vs = field.lines[1][n - 1];
    double[] m = operator.mass[2][n];
    double[] overZ = operator.over[2];
    double ce = operator.dual[1][j] * operator.over[0][i];
    double cw = operator.dual[1][j] * operator.over[0][i - 1];
    double cn = operator.dual[0][i] * operator.over[1][j];
    double cs = operator.dual[0][i] * operator.over[1][j - 1];
    double sum = ce + cw + cn + cs;
    // First store in r the weighted sum over the horizontal edges at each node. The next loop
    // overwrites it.
    for (int c = 0; c < r.length; c += L) {
      at(ue, c)
          .mul(all(ce))
          .sub(at(uw, c).mul(all(cw)))
          .add(at(vn, c).mul(all(cn)))
          .sub(at(vs, c).mul(all(cs)))
          .intoArray(r, c);
    }
    for (int s = 0; s < 2 * operator.nz; s++) {
      int c = s * L;
      DoubleVector around =
          at(w, c)
              .mul(all(sum))
              .sub(at(east, c).mul(all(ce)))
              .sub(at(west, c).mul(all(cw)))
              .sub(at(north, c).mul(all(cn)))
              .sub(at(south, c).mul(all(cs)));
      at(b, c)
          .sub(around.add(at(r, c + 2 * L)).sub(at(r, c)).mul(all(overZ[s >> 1])))
          .add(at(w, (s ^ 1) * L).mul(all(sign(s) * m[s >> 1])))
          .intoArray(r, c);
    }
    Arrays.fill(r, 2 * operator.nz * L, r.length, 0);
  }

  @Override
  public void solveEdges(Operator operator, double side, float[] pivots, double[] r, double[] u) {
    double[] overZ = operator.over[2];
    DoubleVector re = all(0);
    DoubleVector im = all(0);
    for (int k = 1; k < operator.nz; k++) {
      int c = 2 * k * L;
      DoubleVector link = all(side * overZ[k - 1]);
      DoubleVector sumRe = at(r, c).add(link.mul(re));
      DoubleVector sumIm = at(r, c + L).add(link.mul(im));
      re = sumRe.mul(all(pivots[2 * k])).sub(sumIm.mul(all(pivots[2 * k + 1])));
      im = sumIm.mul(all(pivots[2 * k])).add(sumRe.mul(all(pivots[2 * k + 1])));
      re.intoArray(r, c);
      im.intoArray(r, c + L);
    }
    re = all(0);
    im = all(0);
    for (int k = operator.nz - 1; k > 0; k--) {
      int c = 2 * k * L;
      DoubleVector linkRe = all(side * overZ[k] * pivots[2 * k]);
      DoubleVector linkIm = all(side * overZ[k] * pivots[2 * k + 1]);
      DoubleVector next = at(r, c).add(linkRe.mul(re)).sub(linkIm.mul(im));
      im = at(r, c + L).add(linkRe.mul(im)).add(linkIm.mul(re));
      re = next;
      at(u, c).add(re).intoArray(u, c);
      at(u, c + L).add(im).intoArray(u, c + L);
    }
  }

  @Override
  public void solveVertical(Operator operator, int i, int j, int n, double[] r, double[] w) {
    double[][] over = operator.over;
    double sum =
        operator.dual[1][j] * (over[0][i] + over[0][i - 1])
            + operator.dual[0][i] * (over[1][j] + over[1][j - 1]);
    double[] overZ = over[2];
    double[] m = operator.mass[2][n];
    for (int k = 0; k < operator.nz; k++) {
      int c = 2 * k * L;
      double real = sum * overZ[k];
      DoubleVector scale = all(1 / (real * real + m[k] * m[k]));
      DoubleVector re = at(r, c);
      DoubleVector im = at(r, c + L);
      at(w, c).add(re.mul(all(real)).add(im.mul(all(m[k]))).mul(scale)).intoArray(w, c);
      at(w, c + L).add(im.mul(all(real)).sub(re.mul(all(m[k]))).mul(scale)).intoArray(w, c + L);
    }
  }

  @Override
  public void divergence(Operator operator, int n, EdgeField u, EdgeField b, double[] r) {
    int west = n - operator.stride[0];
    double[] ue = u.lines[0][n];
    double[] uw = u.lines[0][west];
    double[] un = u.lines[1][n];
    double[] us = u.lines[1][n - 1];
    double[] w = u.lines[2][n];
    double[] me = operator.mass[0][n];
    double[] mw = operator.mass[0][west];
    double[] mn = operator.mass[1][n];
    double[] ms = operator.mass[1][n - 1];
    double[] mz = operator.mass[2][n];
    double[] be = b.lines[0][n];
    double[] bw = b.lines[0][west];
    double[] bn = b.lines[1][n];
    double[] bs = b.lines[1][n - 1];
    double[] bz = b.lines[2][n];
    for (int s = 2; s < 2 * operator.nz; s++) {
      int k = s >> 1;
      int c = s * L;
      int other = (s ^ 1) * L;
      DoubleVector driven =
          at(bw, other)
              .sub(at(be, other))
              .add(at(bs, other))
              .sub(at(bn, other))
              .add(at(bz, other - 2 * L))
              .sub(at(bz, other));
      at(ue, c)
          .mul(all(me[k]))
          .sub(at(uw, c).mul(all(mw[k])))
          .add(at(un, c).mul(all(mn[k])))
          .sub(at(us, c).mul(all(ms[k])))
          .add(at(w, c).mul(all(mz[k])))
          .sub(at(w, c - 2 * L).mul(all(mz[k - 1])))
          .add(driven.mul(all(sign(s))))
          .intoArray(r, c);
    }
  }

  @Override
  public void solveNodes(Operator operator, int n, float[] pivots, double[] r, EdgeField u) {
    double[] down = operator.mass[2][n];
    int end = 2 * operator.nz;
    Arrays.fill(r, 0, 2 * L, 0);
    Arrays.fill(r, end * L, r.length, 0);
    for (int s = 2; s < end; s++) {
      int c = s * L;
      at(r, c)
          .add(at(r, c - 2 * L).mul(all(down[(s >> 1) - 1])))
          .mul(all(pivots[s >> 1]))
          .intoArray(r, c);
    }
    double[] ue = u.lines[0][n];
    double[] uw = u.lines[0][n - operator.stride[0]];
    double[] un = u.lines[1][n];
    double[] us = u.lines[1][n - 1];
    double[] w = u.lines[2][n];
    for (int s = end - 1; s > 1; s--) {
      int c = s * L;
      DoubleVector below = at(r, c + 2 * L);
      DoubleVector own = at(r, c).add(below.mul(all(down[s >> 1] * pivots[s >> 1])));
      own.intoArray(r, c);
      at(w, c).add(below.sub(own)).intoArray(w, c);
      at(ue, c).sub(own).intoArray(ue, c);
      at(uw, c).add(own).intoArray(uw, c);
      at(un, c).sub(own).intoArray(un, c);
      at(us, c).add(own).intoArray(us, c);
    }
    for (int c = 0; c < 2 * L; c++) {
      w[c] += r[c + 2 * L];
    }
  }

  @Override
  public void combine(double[] factors, double[] x, double[] y, double[] to) {
    DoubleVector re = at(factors, 0);
    DoubleVector im = at(factors, L);
    for (int c = 0; c < to.length; c += 2 * L) {
      DoubleVector xr = at(x, c);
      DoubleVector xi = at(x, c + L);
      at(y, c).add(re.mul(xr)).sub(im.mul(xi)).intoArray(to, c);
      at(y, c + L).add(re.mul(xi)).add(im.mul(xr)).intoArray(to, c + L);
    }
  }

  @Override
  public void dot(double[] x, double[] y, double[] sums) {
    DoubleVector re = all(0);
    DoubleVector im = all(0);
    for (int c = 0; c < x.length; c += 2 * L) {
      re = re.add(at(x, c).mul(at(y, c)).add(at(x, c + L).mul(at(y, c + L))));
      im = im.add(at(x, c).mul(at(y, c + L)).sub(at(x, c + L).mul(at(y, c))));
    }
    at(sums, 0).add(re).intoArray(sums, 0);
    at(sums, L).add(im).intoArray(sums, L);
  }

  @Override
  public void prolong(Transfer.Shares z, int nz, double[] coarse, double[] fine) {
    for (int s = 0; s < 2 * nz; s++) {
      int k = s >> 1;
      int c = (2 * z.at()[k] + (s & 1)) * L;
      at(fine, s * L)
          .add(
              at(coarse, c)
                  .mul(all(z.first()[k]))
                  .add(at(coarse, c + 2 * L).mul(all(z.second()[k]))))
          .intoArray(fine, s * L);
    }
  }

  @Override
  public void restrict(Transfer.Shares z, int nz, double[] fine, double[] coarse) {
    for (int s = 0; s < 2 * nz; s++) {
      int k = s >> 1;
      int c = (2 * z.at()[k] + (s & 1)) * L;
      DoubleVector value = at(fine, s * L);
      at(coarse, c).add(value.mul(all(z.first()[k]))).intoArray(coarse, c);
      at(coarse, c + 2 * L).add(value.mul(all(z.second()[k]))).intoArray(coarse, c + 2 * L);
    }
  }
}
