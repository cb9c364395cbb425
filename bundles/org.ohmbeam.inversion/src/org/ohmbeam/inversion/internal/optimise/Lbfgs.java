package org.ohmbeam.inversion.internal.optimise;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.inversion.internal.provisional.Iterate;
import org.ohmbeam.inversion.internal.provisional.Optimiser;

/** Limited-memory BFGS (Nocedal 1980), which learns the curvature from the last few steps. */
public final class Lbfgs implements Optimiser {
  /** The id of this optimiser. */
  public static final String ID = "lbfgs";

  private static final int MEMORY = 10;

  /** What is remembered of an iterate. */
  private record Visited(double[] unknowns, double[] misfitGradient) {}

  /** A step s, and the change y of the objective's gradient over it. */
  private record Secant(double[] s, double[] y) {}

  @Override
  public String id() {
    return ID;
  }

  @Override
  public String title() {
    return "Limited-memory BFGS";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of();
  }

  @Override
  public Search start(Settings settings) {
    var recent = new ArrayDeque<Visited>();
    return iterate -> {
      List<Secant> secants = secants(iterate, recent);
      recent.addFirst(new Visited(iterate.unknowns(), iterate.misfitGradient()));
      if (recent.size() > MEMORY) {
        recent.removeLast();
      }
      return new Direction(step(iterate, secants), !secants.isEmpty(), iterate.weight());
    };
  }

  /**
   * The recent steps along which the objective curves upwards, the latest first. The penalty's part
   * of y comes from the present penalty, so the memory stays valid when its weights change.
   */
  private static List<Secant> secants(Iterate iterate, Iterable<Visited> recent) {
    var secants = new ArrayList<Secant>();
    var later = new Visited(iterate.unknowns(), iterate.misfitGradient());
    for (Visited earlier : recent) {
      double[] s = RealVectors.plus(later.unknowns, -1, earlier.unknowns);
      double[] y =
          RealVectors.plus(
              RealVectors.plus(later.misfitGradient, -1, earlier.misfitGradient),
              iterate.weight(),
              iterate.penalty().hessianTimes(iterate.change(), s));
      if (RealVectors.dot(s, y) > 0) {
        secants.add(new Secant(s, y));
      }
      later = earlier;
    }
    return secants;
  }

  /** The two-loop recursion, which applies the estimated inverse Hessian to the gradient. */
  private static double[] step(Iterate iterate, List<Secant> secants) {
    double[] v = RealVectors.scaled(-1, iterate.gradient());
    double[] shares = new double[secants.size()];
    for (int i = 0; i < shares.length; i++) {
      Secant own = secants.get(i);
      shares[i] = RealVectors.dot(own.s, v) / RealVectors.dot(own.s, own.y);
      RealVectors.add(v, -shares[i], own.y);
    }
    double scale =
        secants.stream()
            .findFirst()
            .map(
                last ->
                    RealVectors.dot(last.s, last.y)
                        / RealVectors.dot(last.y, iterate.preconditioned(last.y)))
            .orElse(1.0);
    v = RealVectors.scaled(scale, iterate.preconditioned(v));
    for (int i = shares.length - 1; i >= 0; i--) {
      Secant own = secants.get(i);
      RealVectors.add(
          v, shares[i] - RealVectors.dot(own.y, v) / RealVectors.dot(own.s, own.y), own.s);
    }
    return v;
  }
}
