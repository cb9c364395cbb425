package org.ohmbeam.solver.section.internal.algebra;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link RowUpdate} with one column in each vector lane. The block stays in eight registers while
 * the rows stream past. No other class here may name the Vector API, since it may be absent.
 */
final class VectorRowUpdate implements RowUpdate {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int WIDTH = Panels.WIDTH;
  private static final int ROW = Panels.ROW;

  static boolean isWorthwhile() {
    return SPECIES.length() > 1 && WIDTH % SPECIES.length() == 0;
  }

  @Override
  public void add(double[] data, int block, int rows, int count, double[] factors) {
    for (int lane = 0; lane < WIDTH; lane += SPECIES.length()) {
      addLanes(data, block + lane, rows + lane, count, factors);
    }
  }

  // The four rows are written out, because vectors in arrays would not stay in registers.
  private static void addLanes(double[] data, int block, int rows, int count, double[] factors) {
    DoubleVector re0 = DoubleVector.fromArray(SPECIES, data, block);
    DoubleVector im0 = DoubleVector.fromArray(SPECIES, data, block + WIDTH);
    DoubleVector re1 = DoubleVector.fromArray(SPECIES, data, block + ROW);
    DoubleVector im1 = DoubleVector.fromArray(SPECIES, data, block + ROW + WIDTH);
    DoubleVector re2 = DoubleVector.fromArray(SPECIES, data, block + 2 * ROW);
    DoubleVector im2 = DoubleVector.fromArray(SPECIES, data, block + 2 * ROW + WIDTH);
    DoubleVector re3 = DoubleVector.fromArray(SPECIES, data, block + 3 * ROW);
    DoubleVector im3 = DoubleVector.fromArray(SPECIES, data, block + 3 * ROW + WIDTH);
    for (int p = 0; p < count; p++) {
      DoubleVector x = DoubleVector.fromArray(SPECIES, data, rows + ROW * p);
      DoubleVector y = DoubleVector.fromArray(SPECIES, data, rows + ROW * p + WIDTH);
      DoubleVector minusY = y.neg();
      DoubleVector a = DoubleVector.broadcast(SPECIES, factors[FACTORS * p]);
      DoubleVector b = DoubleVector.broadcast(SPECIES, factors[FACTORS * p + 1]);
      re0 = minusY.fma(b, x.fma(a, re0));
      im0 = x.fma(b, y.fma(a, im0));
      a = DoubleVector.broadcast(SPECIES, factors[FACTORS * p + 2]);
      b = DoubleVector.broadcast(SPECIES, factors[FACTORS * p + 3]);
      re1 = minusY.fma(b, x.fma(a, re1));
      im1 = x.fma(b, y.fma(a, im1));
      a = DoubleVector.broadcast(SPECIES, factors[FACTORS * p + 4]);
      b = DoubleVector.broadcast(SPECIES, factors[FACTORS * p + 5]);
      re2 = minusY.fma(b, x.fma(a, re2));
      im2 = x.fma(b, y.fma(a, im2));
      a = DoubleVector.broadcast(SPECIES, factors[FACTORS * p + 6]);
      b = DoubleVector.broadcast(SPECIES, factors[FACTORS * p + 7]);
      re3 = minusY.fma(b, x.fma(a, re3));
      im3 = x.fma(b, y.fma(a, im3));
    }
    re0.intoArray(data, block);
    im0.intoArray(data, block + WIDTH);
    re1.intoArray(data, block + ROW);
    im1.intoArray(data, block + ROW + WIDTH);
    re2.intoArray(data, block + 2 * ROW);
    im2.intoArray(data, block + 2 * ROW + WIDTH);
    re3.intoArray(data, block + 3 * ROW);
    im3.intoArray(data, block + 3 * ROW + WIDTH);
  }
}
