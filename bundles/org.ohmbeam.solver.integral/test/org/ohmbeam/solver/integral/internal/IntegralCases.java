package org.ohmbeam.solver.integral.internal;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.core.spi.Solver;

/** Earths and surveys for the tests, and the solvers' answers for them. */
final class IntegralCases {
  static final List<Layer> SEA =
      List.of(layer(Double.NEGATIVE_INFINITY, 1e8, 1e8), layer(0, 0.3, 0.3), layer(1000, 1, 1));

  private IntegralCases() {}

  static Layer layer(double top, double rhoH, double rhoV) {
    return new Layer("layer", top, new Resistivity(rhoH, rhoV));
  }

  static Body box(
      double x1, double x2, double y1, double y2, double top, double bottom, double rho) {
    var shape = new Box(new Interval(x1, x2), new Interval(y1, y2), new Interval(top, bottom), 0);
    return new Body("body", shape, Resistivity.isotropic(rho));
  }

  /** All six components of every source at every point. */
  static Survey survey(double frequency, List<Source> sources, List<Vec3> points) {
    var rows = new Survey.Builder();
    for (Source source : sources) {
      for (Vec3 point : points) {
        for (Component component : Component.values()) {
          rows.add(frequency, source, new Receiver("R", point), component);
        }
      }
    }
    return rows.build();
  }

  /**
   * Solves with the default settings if the cell size is 0. A fixed size also gets a tighter
   * tolerance.
   */
  static DataSet solve(Earth earth, Survey survey, double cellSize) {
    return solution(earth, survey, cellSize).data();
  }

  static Solver.Solution solution(Earth earth, Survey survey, double cellSize) {
    var solver = new IntegralSolver();
    Map<String, String> settings =
        cellSize > 0 ? Map.of("cell-size", Numbers.exact(cellSize), "tolerance", "1e-6") : Map.of();
    return solver.solve(earth, survey, new Settings(solver, settings), Progress.NONE);
  }

  /** The largest error of any E or H vector, relative to its length. */
  static double error(DataSet expected, DataSet actual) {
    double worst = 0;
    for (int first = 0; first < expected.size(); first += 3) {
      double size =
          IntStream.range(first, first + 3).mapToDouble(r -> expected.value(r).abs2()).sum();
      double miss =
          IntStream.range(first, first + 3)
              .mapToDouble(r -> expected.value(r).minus(actual.value(r)).abs2())
              .sum();
      worst = Math.max(worst, Math.sqrt(miss / size));
    }
    return worst;
  }
}
