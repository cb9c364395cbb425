package org.ohmbeam.solver.section.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.internal.provisional.CrossSection;
import org.ohmbeam.core.internal.provisional.DepthProfile;
import org.ohmbeam.core.internal.provisional.Transect;
import org.ohmbeam.core.internal.strike.Extruded;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.core.spi.Solver;

/** Earths and surveys for the tests, and the comparison of two solvers. */
final class SectionCases {
  static final double FAR = Double.POSITIVE_INFINITY;
  static final Layer AIR = new Layer("air", -FAR, Resistivity.isotropic(1e8));
  static final Layer SEA = new Layer("sea", 0, Resistivity.isotropic(0.3));

  private SectionCases() {}

  static Earth layers(Layer... layers) {
    return new Earth(List.of(layers), List.of());
  }

  static Layer layer(double top, double horizontal, double vertical) {
    return new Layer("rock " + top, top, new Resistivity(horizontal, vertical));
  }

  /** A seabed that sinks from 800 to 1100 m over 6 km of a section. */
  static Layer slope(Transect plane) {
    var depths = new DepthProfile(new double[] {-3000, 0, 3000}, new double[] {800, 900, 1100});
    return new Layer(
        "rock", Extruded.surface(new DepthProfile.Placed(plane, depths)), new Resistivity(1, 2));
  }

  static CrossSection.Outline rectangle(double from, double to, double top, double bottom) {
    return new CrossSection.Outline(
        new double[] {from, to, to, from}, new double[] {top, top, bottom, bottom});
  }

  /** A body of isotropic polygons. Beyond the polygons the layers show. */
  static Body body(Transect plane, List<CrossSection.Outline> polygons, IntToDoubleFunction rho) {
    var outlines = new ArrayList<>(polygons);
    outlines.add(rectangle(-1e5, 1e5, -1e5, 1e5));
    double[] values =
        IntStream.range(0, outlines.size())
            .mapToDouble(n -> n < polygons.size() ? rho.applyAsDouble(n) : Double.NaN)
            .toArray();
    var section = new CrossSection(plane, outlines, values, values);
    return new Body("polygons", Extruded.cube(section, section.grid(8)), Resistivity.isotropic(1));
  }

  /** All six components of every pair. */
  static Survey survey(double frequency, List<Source> sources, List<Receiver> receivers) {
    var survey = new Survey.Builder();
    for (Source source : sources) {
      receivers.forEach(
          receiver ->
              Stream.of(Component.values())
                  .forEach(c -> survey.add(frequency, source, receiver, c)));
    }
    return survey.build();
  }

  /** Solves with no warning allowed. */
  static DataSet solve(Solver solver, Earth earth, Survey survey) {
    return solver
        .solve(
            earth,
            survey,
            new Settings(solver, Map.of()),
            Progress.NONE.warningsTo(Assertions::fail))
        .data();
  }

  /** The largest difference, as a share of the largest component of E or of H of its pair. */
  static double worst(DataSet expected, DataSet actual) {
    return IntStream.range(0, expected.size())
        .mapToDouble(
            row ->
                expected.value(row).minus(actual.value(row)).abs()
                    / IntStream.range(0, 3)
                        .mapToDouble(n -> expected.value(row / 3 * 3 + n).abs())
                        .max()
                        .orElseThrow())
        .max()
        .orElseThrow();
  }
}
