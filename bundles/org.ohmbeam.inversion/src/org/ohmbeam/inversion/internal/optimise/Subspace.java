package org.ohmbeam.inversion.internal.optimise;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.internal.provisional.Linearisation;

/**
 * A small space of model changes that holds what the data can see. It is spanned by the vectors
 * (H⁻¹JᵀJ)ⁿ H⁻¹s, where H is the penalty's Hessian and s is a starting vector (Lanczos 1950). The
 * regularised step for any weight of the penalty lies in it, so one space serves them all.
 */
public final class Subspace {
  /**
   * Changes v with vᵀHv = 1, that are independent under both H and JᵀJ.
   *
   * @param strengths |Jv|² of each
   * @param mixes each one's share of every vector of the basis
   */
  public record Modes(double[] strengths, double[][] mixes, List<double[]> basis) {
    /** The product of each mode with a vector. */
    public double[] project(double[] vector) {
      double[] products = RealVectors.of(basis.size(), n -> RealVectors.dot(basis.get(n), vector));
      return RealVectors.of(mixes.length, mode -> RealVectors.dot(mixes[mode], products));
    }

    /** The sum of the modes, each times its amount. */
    public double[] combine(double[] amounts, int size) {
      double[] shares = new double[basis.size()];
      IntStream.range(0, mixes.length)
          .forEach(mode -> RealVectors.add(shares, amounts[mode], mixes[mode]));
      double[] sum = new double[size];
      IntStream.range(0, shares.length).forEach(n -> RealVectors.add(sum, shares[n], basis.get(n)));
      return sum;
    }
  }

  /** A vector that keeps less than this share of its length is in the space already. */
  private static final double DEPENDENT = 1e-7;

  private final Linearisation data;
  private final UnaryOperator<double[]> hessian;
  private final UnaryOperator<double[]> inverse;
  private final List<double[]> basis = new ArrayList<>();
  private final List<double[]> timesHessian = new ArrayList<>();

  /** The lower triangle of VᵀJᵀJV, where V is the basis. */
  private final List<double[]> curvature = new ArrayList<>();

  private double[] seed;

  /**
   * Begins an empty space.
   *
   * @param inverse multiplies by H⁻¹, at least roughly. It may also hold some unknowns at zero.
   */
  public Subspace(
      Linearisation data,
      UnaryOperator<double[]> hessian,
      UnaryOperator<double[]> inverse,
      double[] start) {
    this.data = data;
    this.hessian = hessian;
    this.inverse = inverse;
    seed = start;
  }

  public int size() {
    return basis.size();
  }

  /**
   * Adds up to so many vectors, each for one product with J and one with Jᵀ. False if no more
   * exist.
   */
  public boolean grow(int count) {
    for (int n = 0; n < count; n++) {
      Optional<double[]> next = add(inverse.apply(seed));
      if (next.isEmpty()) {
        return false;
      }
      seed = next.get();
    }
    return true;
  }

  /** Adds what is new in a vector, and returns JᵀJ times that. */
  private Optional<double[]> add(double[] vector) {
    double[] v = vector.clone();
    double whole = RealVectors.dot(v, hessian.apply(v));
    // One pass leaves too much of the strongest modes behind.
    for (int pass = 0; pass < 2; pass++) {
      for (int n = 0; n < size(); n++) {
        RealVectors.add(v, -RealVectors.dot(timesHessian.get(n), v), basis.get(n));
      }
    }
    double[] hv = hessian.apply(v);
    double left = RealVectors.dot(v, hv);
    if (!(left > DEPENDENT * DEPENDENT * whole)) {
      return Optional.empty();
    }
    basis.add(RealVectors.scaled(1 / Math.sqrt(left), v));
    timesHessian.add(RealVectors.scaled(1 / Math.sqrt(left), hv));
    double[] felt = data.transposedTimes(data.times(basis.get(size() - 1)));
    curvature.add(RealVectors.of(size(), n -> RealVectors.dot(basis.get(n), felt)));
    return Optional.of(felt);
  }

  /** The modes of this space with one more vector, which the space itself does not keep. */
  public Modes modesWith(double[] vector) {
    boolean added = add(vector).isPresent();
    Modes modes = modes();
    if (added) {
      Stream.of(basis, timesHessian, curvature).forEach(list -> list.remove(list.size() - 1));
    }
    return modes;
  }

  public Modes modes() {
    var matrix = new DMatrixRMaj(size(), size());
    for (int i = 0; i < size(); i++) {
      for (int j = 0; j <= i; j++) {
        matrix.set(i, j, curvature.get(i)[j]);
        matrix.set(j, i, curvature.get(i)[j]);
      }
    }
    var eigen = DecompositionFactory_DDRM.eig(size(), true, true);
    if (size() > 0 && !eigen.decompose(matrix)) {
      throw new InputException("the derivatives of the data are not finite");
    }
    return new Modes(
        RealVectors.of(size(), n -> Math.max(0, eigen.getEigenvalue(n).real)),
        IntStream.range(0, size())
            .mapToObj(n -> eigen.getEigenVector(n).data)
            .toArray(double[][]::new),
        List.copyOf(basis));
  }
}
