package org.ohmbeam.workflow.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.internal.run.SharedGrid;
import org.ohmbeam.core.spi.Solver;

/**
 * Models earths that differ little on one grid for each frequency, so that the grid's errors cancel
 * in their differences.
 */
record AlikeSolves(Engine engine, List<Earth> earths, String resolution) {
  /** The data of each earth, in order. */
  List<DataSet> of(Survey survey, Progress progress) {
    if (earths.stream().allMatch(Earth::isLayered)) {
      return earths.stream().map(e -> engine.simulate(e, survey, progress)).toList();
    }
    Complex[][] values = new Complex[earths.size()][survey.size()];
    int[][] byFrequency = survey.rowsByFrequency();
    Earth all = union();
    for (int f = 0; f < byFrequency.length; f++) {
      int[] rows = byFrequency[f];
      Survey own = survey.part(rows);
      Survey seen = new ForwardProblem(all, own).elementary().survey();
      Solver solver = solverFor(all, seen);
      Map<String, String> settings = ((SharedGrid) solver).sharedSettings(all, seen, resolution);
      Progress step =
          progress.part(f / (double) byFrequency.length, (f + 1.0) / byFrequency.length);
      for (int e = 0; e < earths.size(); e++) {
        var problem = new ForwardProblem(earths.get(e), own, solver.id(), settings);
        DataSet data =
            engine
                .simulate(problem, step.part(e / (double) earths.size(), (e + 1.0) / earths.size()))
                .solution()
                .data();
        for (int n = 0; n < rows.length; n++) {
          values[e][rows[n]] = data.value(n);
        }
      }
    }
    return Stream.of(values).map(own -> DataSet.of(survey, row -> own[row])).toList();
  }

  /** The fastest solver that can share a grid and has no objection. */
  private Solver solverFor(Earth all, Survey survey) {
    String reason = "no solver that can share a grid between earths is installed";
    for (Solver solver : engine.catalogue().solvers()) {
      if (solver instanceof SharedGrid) {
        Optional<String> objection = solver.objection(all, survey);
        if (objection.isEmpty()) {
          return solver;
        }
        reason = "the " + solver.id() + " solver cannot take this: " + objection.get();
      }
    }
    throw new InputException(reason);
  }

  /**
   * An earth with the interfaces and bodies of all the earths, for the grid to follow. It does not
   * depend on their order.
   */
  private Earth union() {
    var layers = new TreeMap<Double, Layer>();
    earths.stream()
        .flatMap(e -> e.layers().stream())
        .sorted(Comparator.comparingDouble(l -> l.resistivity().horizontal()))
        .forEach(l -> layers.putIfAbsent(l.top(), l));
    return new Earth(
        List.copyOf(layers.values()),
        earths.stream()
            .flatMap(e -> e.bodies().stream())
            .distinct()
            .sorted(
                Comparator.comparing(Body::name)
                    .thenComparingDouble(b -> b.resistivity().horizontal()))
            .toList());
  }
}
