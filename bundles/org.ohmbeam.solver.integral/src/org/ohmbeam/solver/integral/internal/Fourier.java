package org.ohmbeam.solver.integral.internal;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Unscaled 2D Fourier transforms of a small box of values inside a grid that is padded with zeros.
 * Rows that hold only padding are skipped. A spectrum is kept as one real and one imaginary array,
 * so that the compiler can vectorise products of spectra.
 */
final class Fourier {
  final int width;
  final int height;
  private final DoubleFFT_1D alongX;
  private final DoubleFFT_1D alongY;

  /** Prepares transforms on a grid of at least this width and height. */
  Fourier(int leastWidth, int leastHeight) {
    width = quickSize(leastWidth);
    height = quickSize(leastHeight);
    alongX = new DoubleFFT_1D(width);
    alongY = new DoubleFFT_1D(height);
  }

  /**
   * The spectrum of the nx × ny complex values that begin at index {@code start}. The sign is that
   * of the transform's exponent.
   */
  double[][] spectrum(double[] values, int start, int nx, int ny, int sign) {
    double[] rows = new double[2 * width * ny];
    for (int j = 0; j < ny; j++) {
      System.arraycopy(values, start + 2 * nx * j, rows, 2 * width * j, 2 * nx);
      transform(alongX, rows, 2 * width * j, sign);
    }
    double[] re = new double[width * height];
    double[] im = new double[width * height];
    double[] column = new double[2 * height];
    for (int i = 0; i < width; i++) {
      for (int j = 0; j < ny; j++) {
        column[2 * j] = rows[2 * (width * j + i)];
        column[2 * j + 1] = rows[2 * (width * j + i) + 1];
      }
      Arrays.fill(column, 2 * ny, 2 * height, 0);
      transform(alongY, column, 0, sign);
      for (int j = 0; j < height; j++) {
        re[height * i + j] = column[2 * j];
        im[height * i + j] = column[2 * j + 1];
      }
    }
    return new double[][] {re, im};
  }

  /**
   * Transforms a spectrum back, and adds the first nx × ny results to the values that begin at
   * index {@code start}.
   */
  void addBack(double[][] spectrum, double[] values, int start, int nx, int ny, int sign) {
    double[] rows = new double[2 * width * ny];
    double[] column = new double[2 * height];
    for (int i = 0; i < width; i++) {
      for (int j = 0; j < height; j++) {
        column[2 * j] = spectrum[0][height * i + j];
        column[2 * j + 1] = spectrum[1][height * i + j];
      }
      transform(alongY, column, 0, sign);
      for (int j = 0; j < ny; j++) {
        rows[2 * (width * j + i)] = column[2 * j];
        rows[2 * (width * j + i) + 1] = column[2 * j + 1];
      }
    }
    for (int j = 0; j < ny; j++) {
      transform(alongX, rows, 2 * width * j, sign);
      for (int i = 0; i < 2 * nx; i++) {
        values[start + 2 * nx * j + i] += rows[2 * width * j + i];
      }
    }
  }

  private static void transform(DoubleFFT_1D plan, double[] values, int start, int sign) {
    if (sign < 0) {
      plan.complexForward(values, start);
    } else {
      plan.complexInverse(values, start, false);
    }
  }

  /**
   * The smallest size from {@code least} upwards that has no prime factor above 5, for which the
   * FFT is fast.
   */
  private static int quickSize(int least) {
    for (int size = least; ; size++) {
      int rest = size;
      for (int prime : new int[] {2, 3, 5}) {
        while (rest % prime == 0) {
          rest /= prime;
        }
      }
      if (rest == 1) {
        return size;
      }
    }
  }
}
