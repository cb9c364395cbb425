package org.example.taper;

import java.util.ArrayList;
import java.util.List;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.inversion.internal.provisional.CellLayout;
import org.ohmbeam.inversion.internal.provisional.Penalty;
import org.ohmbeam.inversion.internal.provisional.Regulariser;

/**
 * Prefers blocky models. The penalty is Σ w (√(d² + ε²) − ε) over the differences d of ln ρ between
 * neighbouring cells, so one large step costs no more than many small ones.
 */
public final class TotalVariation implements Regulariser {
  private static final Parameter EPSILON =
      Parameter.number("epsilon", "", 1e-4, 10, "Differences of ln ρ below this are smoothed.")
          .orElse(0.05);

  @Override
  public String id() {
    return "total-variation";
  }

  @Override
  public String title() {
    return "Total variation";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(EPSILON);
  }

  @Override
  public Penalty penalty(CellLayout cells, double[] weights, double[] earlier, Settings settings) {
    var faces = new ArrayList<Face>();
    for (int n = 0; n < cells.size(); n++) {
      for (int axis = 0; axis < 3; axis++) {
        int other = cells.before(n, axis);
        if (other != CellLayout.NONE) {
          faces.add(new Face(n, other, Math.sqrt(weights[n] * weights[other])));
        }
      }
    }
    return new Variation(faces, weights, settings.number(EPSILON));
  }

  /** The face between the cells of two unknowns. */
  private record Face(int one, int other, double weight) {
    double difference(double[] u) {
      return u[one] - u[other];
    }

    /** Adds a derivative with respect to the difference to those with respect to the unknowns. */
    void spread(double slope, double[] sum) {
      sum[one] += weight * slope;
      sum[other] -= weight * slope;
    }
  }

  private record Variation(List<Face> faces, double[] weights, double epsilon) implements Penalty {
    @Override
    public double value(double[] change) {
      return faces.stream().mapToDouble(f -> f.weight * (size(f, change) - epsilon)).sum();
    }

    @Override
    public double[] gradient(double[] change) {
      double[] sum = new double[change.length];
      faces.forEach(f -> f.spread(f.difference(change) / size(f, change), sum));
      return sum;
    }

    @Override
    public double[] hessianTimes(double[] change, double[] v) {
      double[] sum = new double[change.length];
      for (Face f : faces) {
        f.spread(f.difference(v) * epsilon * epsilon / Math.pow(size(f, change), 3), sum);
      }
      return sum;
    }

    @Override
    public double freedom(int unknown) {
      return 1 / weights[unknown];
    }

    private double size(Face face, double[] change) {
      return Math.hypot(face.difference(change), epsilon);
    }
  }
}
