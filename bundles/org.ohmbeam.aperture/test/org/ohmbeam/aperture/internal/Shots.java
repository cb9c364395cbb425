package org.ohmbeam.aperture.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Physics;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Noise;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.core.result.Verdict;
import org.ohmbeam.core.spi.Analysis;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Settings;

/** Data of a scalar diffusive field, whose sums are known without a solver. */
final class Shots implements Inputs {
  static final double ALPHA = 1 / Physics.skinDepth(1, 0.25);

  private final Map<String, DataSet> sets = new HashMap<>();
  final List<String> warnings = new CopyOnWriteArrayList<>();

  /** Shots along x from the first position, and receivers at the given positions. */
  static Survey line(double first, double spacing, int shots, double... receivers) {
    var rows = new Survey.Builder();
    for (int s = 0; s < shots; s++) {
      var source = new Source("T" + s, new Vec3(first + s * spacing, 0, 950), 0, 0, 0);
      for (int r = 0; r < receivers.length; r++) {
        rows.add(
            0.25, source, new Receiver("R" + r, new Vec3(receivers[r], 0, 1000)), Component.Ex);
      }
    }
    return rows.build();
  }

  /** exp(-(1 + i) α d)/d, of the size of a real field. */
  static Complex green(Vec3 from, Vec3 to) {
    double distance = to.minus(from).norm();
    return Complex.polar(1e-7 * Math.exp(-ALPHA * distance) / distance, -ALPHA * distance);
  }

  /** The direct field, and that of a point scatterer of the given strength. */
  static DataSet field(Survey survey, double strength, Vec3 scatterer) {
    return DataSet.of(
        survey,
        row -> {
          Vec3 from = survey.source(row).centre();
          Vec3 to = survey.receiver(row).position();
          Complex scattered =
              green(from, scatterer).times(green(scatterer, to)).times(1e10 * strength);
          return green(from, to)
              .plus(scattered)
              .times(Math.signum(survey.source(row).direction().x()));
        });
  }

  Shots with(String name, DataSet data) {
    sets.put(name, data);
    return this;
  }

  /** Settings are words such as "c1=0.7". Each data set is given to the parameter of its name. */
  Results run(Analysis analysis, String words) {
    var settings = new HashMap<String, String>();
    sets.keySet().forEach(name -> settings.put(name, name));
    Stream.of(words.split(" "))
        .filter(w -> !w.isEmpty())
        .forEach(w -> settings.put(w.split("=")[0], w.split("=")[1]));
    return analysis.run(
        new Settings(analysis, settings), this, Progress.NONE.warningsTo(warnings::add));
  }

  static double[] column(Results results, String name) {
    return results.tables().get(0).numbers(name);
  }

  static Complex sum(Results results, int row) {
    return new Complex(column(results, "real")[row], column(results, "imag")[row]);
  }

  static double merit(Results results, String id) {
    return results.merits().stream()
        .filter(m -> m.id().equals(id))
        .findFirst()
        .orElseThrow()
        .value();
  }

  static boolean isSignificant(Results results) {
    return results.verdict().orElseThrow().level() == Verdict.Level.SIGNIFICANT;
  }

  @Override
  public DataSet data(String name, Progress progress) {
    return sets.get(name);
  }

  @Override
  public DataSet data(String name, Survey survey, Progress progress) {
    return sets.get(name);
  }

  @Override
  public Optional<Earth> earth(String name) {
    return Optional.empty();
  }

  @Override
  public DataSet simulate(Earth earth, Survey survey, Progress progress) {
    throw new AssertionError("An aperture of given data needs no solver");
  }

  @Override
  public Noise noise() {
    return Noise.DEFAULT;
  }
}
