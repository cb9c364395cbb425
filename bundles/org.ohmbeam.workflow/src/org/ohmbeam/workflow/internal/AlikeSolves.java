package org.ohmbeam.workflow.internal;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;

/**
 * Models earths that differ little on one grid for each frequency, so that the grid's errors cancel
 * in their differences.
 */
record AlikeSolves(Engine engine, List<Earth> earths, String resolution) {
  List<DataSet> of(Survey survey, Progress progress) {
    if (earths.stream().allMatch(e -> e.isFlat() && e.bodies().isEmpty())) {
      return earths.stream().map(e -> engine.simulate(e, survey, progress)).toList();
    }
    Complex[][] values = new Complex[earths.size()][survey.size()];
    int[][] byFrequency = survey.rowsByFrequency();
    for (int f = 0; f < byFrequency.length; f++) {
      int[] rows = byFrequency[f];
      Survey own = survey.part(rows);
      Earth all = union();
      boolean hybrid = engine.catalogue().solver("hybrid").objection(all, own).isEmpty();
      String solver = hybrid ? "hybrid" : "grid";
      Map<String, String> design =
          new HashMap<>(
              resolution.equals("draft")
                  ? Map.of("draft", "true")
                  : Map.of("resolution", resolution));
      design.put("form", "total");
      String grid = engine.grid(all, own, solver, design).orElseThrow().toString();
      for (int e = 0; e < earths.size(); e++) {
        int earth = e;
        DataSet data =
            engine
                .simulate(
                    earths.get(e),
                    own,
                    solver,
                    Map.of("grid", grid, "form", "total", "tolerance", hybrid ? "1e-6" : "1e-9"),
                    progress
                        .part(f / (double) byFrequency.length, (f + 1.0) / byFrequency.length)
                        .part(e / (double) earths.size(), (e + 1.0) / earths.size()))
                .solution()
                .data();
        IntStream.range(0, rows.length).forEach(n -> values[earth][rows[n]] = data.value(n));
      }
    }
    return Stream.of(values).map(own -> DataSet.of(survey, row -> own[row])).toList();
  }

  /**
   * An earth with the interfaces and bodies of all, for the grid to follow. It does not depend on
   * their order.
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
