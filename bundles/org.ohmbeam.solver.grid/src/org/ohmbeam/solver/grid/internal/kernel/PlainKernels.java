package org.ohmbeam.solver.grid.internal.kernel;

import org.ohmbeam.solver.grid.internal.multigrid.Operator;
import org.ohmbeam.solver.grid.internal.multigrid.Transfer;

/** The kernels for one source at a time, in plain Java. */
final class PlainKernels implements Kernels {
  @Override
  public int lanes() {
    return 1;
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
    double aboveRe = (u[2] - u[0] - w1[0] + w0[0]) * overZ[0];
    double aboveIm = (u[3] - u[1] - w1[1] + w0[1]) * overZ[0];
    for (int k = 1; k < operator.nz; k++) {
      int re = 2 * k;
      int im = re + 1;
      double ur = u[re];
      double ui = u[im];
      double belowRe = (u[re + 2] - ur - w1[re] + w0[re]) * overZ[k];
      double belowIm = (u[im + 2] - ui - w1[im] + w0[im]) * overZ[k];
      double levelRe =
          front * (ur - ahead[re] + v10[re] - v00[re])
              - back * (behind[re] - ur + v1m[re] - v0m[re]);
      double levelIm =
          front * (ui - ahead[im] + v10[im] - v00[im])
              - back * (behind[im] - ui + v1m[im] - v0m[im]);
      r[re] = b[re] - dz[k] * levelRe + side * (belowRe - aboveRe) + m[k] * ui;
      r[im] = b[im] - dz[k] * levelIm + side * (belowIm - aboveIm) - m[k] * ur;
      aboveRe = belowRe;
      aboveIm = belowIm;
    }
  }

  @Override
  public void vertical(Operator operator, int i, int j, EdgeField field, double[] b, double[] r) {
    int n = i * operator.stride[0] + j;
    double[] w = field.lines[2][n];
    double[] east = field.lines[2][n + operator.stride[0]];
    double[] west = field.lines[2][n - operator.stride[0]];
    double[] north = field.lines[2][n + 1];
    double[] south = field.lines[2][n - 1];
    double[] ue = field.lines[0][n];
    double[] uw = field.lines[0][n - operator.stride[0]];
    double[] vn = field.lines[1][n];
    double[] vs = field.lines[1][n - 1];
    double[] m = operator.mass[2][n];
    double[] overZ = operator.over[2];
    double ce = operator.dual[1][j] * operator.over[0][i];
    double cw = operator.dual[1][j] * operator.over[0][i - 1];
    double cn = operator.dual[0][i] * operator.over[1][j];
    double cs = operator.dual[0][i] * operator.over[1][j - 1];
    double sum = ce + cw + cn + cs;
    double aboveRe = 0;
    double aboveIm = 0;
    for (int k = 0; k < operator.nz; k++) {
      int re = 2 * k;
      int im = re + 1;
      double belowRe = ce * ue[re + 2] - cw * uw[re + 2] + cn * vn[re + 2] - cs * vs[re + 2];
      double belowIm = ce * ue[im + 2] - cw * uw[im + 2] + cn * vn[im + 2] - cs * vs[im + 2];
      double wr = w[re];
      double wi = w[im];
      double aroundRe = sum * wr - ce * east[re] - cw * west[re] - cn * north[re] - cs * south[re];
      double aroundIm = sum * wi - ce * east[im] - cw * west[im] - cn * north[im] - cs * south[im];
      r[re] = b[re] - overZ[k] * (aroundRe + belowRe - aboveRe) + m[k] * wi;
      r[im] = b[im] - overZ[k] * (aroundIm + belowIm - aboveIm) - m[k] * wr;
      aboveRe = belowRe;
      aboveIm = belowIm;
    }
  }

  @Override
  public void solveEdges(Operator operator, double side, float[] pivots, double[] r, double[] u) {
    double[] overZ = operator.over[2];
    double re = 0;
    double im = 0;
    for (int k = 1; k < operator.nz; k++) {
      double link = side * overZ[k - 1];
      double sumRe = r[2 * k] + link * re;
      double sumIm = r[2 * k + 1] + link * im;
      re = pivots[2 * k] * sumRe - pivots[2 * k + 1] * sumIm;
      im = pivots[2 * k] * sumIm + pivots[2 * k + 1] * sumRe;
      r[2 * k] = re;
      r[2 * k + 1] = im;
    }
    re = 0;
    im = 0;
    for (int k = operator.nz - 1; k > 0; k--) {
      double linkRe = side * overZ[k] * pivots[2 * k];
      double linkIm = side * overZ[k] * pivots[2 * k + 1];
      double next = r[2 * k] + linkRe * re - linkIm * im;
      im = r[2 * k + 1] + linkRe * im + linkIm * re;
      re = next;
      u[2 * k] += re;
      u[2 * k + 1] += im;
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
      double real = sum * overZ[k];
      double scale = 1 / (real * real + m[k] * m[k]);
      w[2 * k] += (r[2 * k] * real + r[2 * k + 1] * m[k]) * scale;
      w[2 * k + 1] += (r[2 * k + 1] * real - r[2 * k] * m[k]) * scale;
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
    for (int k = 1; k < operator.nz; k++) {
      int re = 2 * k;
      int im = re + 1;
      r[re] =
          me[k] * ue[re]
              - mw[k] * uw[re]
              + mn[k] * un[re]
              - ms[k] * us[re]
              + mz[k] * w[re]
              - mz[k - 1] * w[re - 2];
      r[im] =
          me[k] * ue[im]
              - mw[k] * uw[im]
              + mn[k] * un[im]
              - ms[k] * us[im]
              + mz[k] * w[im]
              - mz[k - 1] * w[im - 2];
    }
    double[] be = b.lines[0][n];
    double[] bw = b.lines[0][west];
    double[] bn = b.lines[1][n];
    double[] bs = b.lines[1][n - 1];
    double[] bz = b.lines[2][n];
    for (int re = 2; re < 2 * operator.nz; re += 2) {
      int im = re + 1;
      r[re] += bw[im] - be[im] + bs[im] - bn[im] + bz[im - 2] - bz[im];
      r[im] -= bw[re] - be[re] + bs[re] - bn[re] + bz[re - 2] - bz[re];
    }
  }

  @Override
  public void solveNodes(Operator operator, int n, float[] pivots, double[] r, EdgeField u) {

    double[] down = operator.mass[2][n];
    double re = 0;
    double im = 0;
    for (int k = 1; k < operator.nz; k++) {
      re = pivots[k] * (r[2 * k] + down[k - 1] * re);
      im = pivots[k] * (r[2 * k + 1] + down[k - 1] * im);
      r[2 * k] = re;
      r[2 * k + 1] = im;
    }
    double[] ue = u.lines[0][n];
    double[] uw = u.lines[0][n - operator.stride[0]];
    double[] un = u.lines[1][n];
    double[] us = u.lines[1][n - 1];
    double[] w = u.lines[2][n];
    re = 0;
    im = 0;
    for (int k = operator.nz - 1; k > 0; k--) {
      double link = down[k] * pivots[k];
      double nextRe = r[2 * k] + link * re;
      double nextIm = r[2 * k + 1] + link * im;
      w[2 * k] += re - nextRe;
      w[2 * k + 1] += im - nextIm;
      re = nextRe;
      im = nextIm;
      ue[2 * k] -= re;
      ue[2 * k + 1] -= im;
      uw[2 * k] += re;
      uw[2 * k + 1] += im;
      un[2 * k] -= re;
      un[2 * k + 1] -= im;
      us[2 * k] += re;
      us[2 * k + 1] += im;
    }
    w[0] += re;
    w[1] += im;
  }

  @Override
  public void combine(double[] factors, double[] x, double[] y, double[] to) {
    double re = factors[0];
    double im = factors[1];
    for (int k = 0; k < to.length - 1; k += 2) {
      double xr = x[k];
      double xi = x[k + 1];
      to[k] = y[k] + re * xr - im * xi;
      to[k + 1] = y[k + 1] + re * xi + im * xr;
    }
  }

  @Override
  public void dot(double[] x, double[] y, double[] sums) {
    double re = 0;
    double im = 0;
    for (int k = 0; k < x.length - 1; k += 2) {
      re += x[k] * y[k] + x[k + 1] * y[k + 1];
      im += x[k] * y[k + 1] - x[k + 1] * y[k];
    }
    sums[0] += re;
    sums[1] += im;
  }

  @Override
  public void prolong(Transfer.Shares z, int nz, double[] coarse, double[] fine) {
    for (int k = 0; k < nz; k++) {
      int c = 2 * z.at()[k];
      fine[2 * k] += z.first()[k] * coarse[c] + z.second()[k] * coarse[c + 2];
      fine[2 * k + 1] += z.first()[k] * coarse[c + 1] + z.second()[k] * coarse[c + 3];
    }
  }

  @Override
  public void restrict(Transfer.Shares z, int nz, double[] fine, double[] coarse) {
    for (int k = 0; k < nz; k++) {
      int c = 2 * z.at()[k];
      coarse[c] += z.first()[k] * fine[2 * k];
      coarse[c + 1] += z.first()[k] * fine[2 * k + 1];
      coarse[c + 2] += z.second()[k] * fine[2 * k];
      coarse[c + 3] += z.second()[k] * fine[2 * k + 1];
    }
  }
}
