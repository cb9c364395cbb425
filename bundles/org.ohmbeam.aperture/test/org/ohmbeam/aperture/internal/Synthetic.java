package org.ohmbeam.aperture.internal;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Noise;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.internal.provisional.Physics;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.core.result.Verdict;
import org.ohmbeam.core.spi.Analysis;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Settings;

/** Data of a scalar diffusive field, whose sums are known without a solver. */
public final class Synthetic implements Inputs {
  public static final double ALPHA = 1 / Physics.skinDepth(1, 0.25);

  public static final Earth UNIFORM =
      new Earth(
          List.of(new Layer("rock", Double.NEGATIVE_INFINITY, Resistivity.isotropic(1))),
          List.of());

  private boolean modelled;
  private final Map<String, DataSet> sets = new HashMap<>();
  public final List<String> warnings = new CopyOnWriteArrayList<>();

  /** Shots along x from the first position, and receivers at the given positions. */
  public static Survey line(double first, double spacing, int shots, double... receivers) {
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

  /** Three tow lines of so many shots from x = -5 km, over a grid of 5 × 3 receivers. */
  public static Survey area(int shots, double... frequencies) {
    var rows = new Survey.Builder();
    for (double frequency : frequencies) {
      for (int s = 0; s < 3 * shots; s++) {
        var source =
            new Source(
                "T" + s, new Vec3(-5000 + 300 * (s % shots), 1000 * (s / shots - 1), 950), 0, 0, 0);
        for (int r = 0; r < 15; r++) {
          rows.add(
              frequency,
              source,
              new Receiver("R" + r, new Vec3(500 * (r % 5), 700 * (r / 5 - 1), 1000)),
              Component.Ex);
        }
      }
    }
    return rows.build();
  }

  /** Thirty shots 400 m apart, each with a streamer of eight receivers 500 m apart. */
  public static Survey streamer() {
    var rows = new Survey.Builder();
    for (int s = 0; s < 30; s++) {
      var source = new Source("T" + s, new Vec3(-6000 + 400 * s, 0, 950), 0, 0, 0);
      for (int r = 0; r < 8; r++) {
        rows.add(
            0.25,
            source,
            new Receiver("S" + r, source.centre().plus(new Vec3(-1000 - 500 * r, 0, 50))),
            Component.Ex);
      }
    }
    return rows.build();
  }

  /** exp(-(1 + i) α d)/d, of the size of a real field. */
  public static Complex green(Vec3 from, Vec3 to) {
    return green(from, to, ALPHA);
  }

  private static Complex green(Vec3 from, Vec3 to, double alpha) {
    double distance = to.minus(from).norm();
    return Complex.polar(1e-7 * Math.exp(-alpha * distance) / distance, -alpha * distance);
  }

  /** The direct field, and that of a point scatterer of the given strength. */
  public static DataSet field(Survey survey, double strength, Vec3 scatterer) {
    return field(survey, strength, scatterer, Resistivity.isotropic(1));
  }

  /** The horizontal resistivity sets the decay, and the anisotropy the level. */
  private static DataSet field(Survey survey, double strength, Vec3 scatterer, Resistivity rho) {
    return DataSet.of(
        survey,
        row -> {
          double alpha = 1 / Physics.skinDepth(rho.horizontal(), survey.frequency(row));
          Vec3 from = survey.source(row).centre();
          Vec3 to = survey.receiver(row).position();
          Complex scattered =
              green(from, scatterer, alpha)
                  .times(green(scatterer, to, alpha))
                  .times(1e10 * strength);
          return green(from, to, alpha)
              .plus(scattered)
              .times(
                  Math.signum(survey.source(row).direction().x())
                      * rho.vertical()
                      / rho.horizontal());
        });
  }

  /** Makes the background the uniform earth, so that errors in it can be modelled. */
  public Synthetic withEarth(Survey survey) {
    modelled = true;
    return with("background", simulate(UNIFORM, survey, Progress.NONE));
  }

  public Synthetic with(String name, DataSet data) {
    sets.put(name, data);
    return this;
  }

  /** Settings are words such as "c1=0.7". Each data set is given to the parameter of its name. */
  public Results run(Analysis analysis, String words) {
    return analysis.run(settings(analysis, words), this, Progress.NONE.warningsTo(warnings::add));
  }

  public Settings settings(Analysis analysis, String words) {
    var settings = new HashMap<String, String>();
    sets.keySet().forEach(name -> settings.put(name, name));
    Stream.of(words.split(" "))
        .filter(w -> !w.isEmpty())
        .forEach(w -> settings.put(w.split("=")[0], w.split("=")[1]));
    return new Settings(analysis, settings);
  }

  /** The weights of the sum that is drawn. */
  public static Values weights(Results results) {
    return new Values(
        results.tables().get(1).numbers("real"), results.tables().get(1).numbers("imag"));
  }

  public static Values random(int size, Random random) {
    return Values.of(size, i -> new Complex(random.nextGaussian(), random.nextGaussian()));
  }

  public static double[] column(Results results, String name) {
    return results.tables().get(0).numbers(name);
  }

  public static Complex sum(Results results, int row) {
    return new Complex(column(results, "real")[row], column(results, "imag")[row]);
  }

  public static double merit(Results results, String id) {
    return results.merits().stream()
        .filter(m -> m.id().equals(id))
        .findFirst()
        .orElseThrow()
        .value();
  }

  public static boolean isSignificant(Results results) {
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
    return modelled && name.equals("background") ? Optional.of(UNIFORM) : Optional.empty();
  }

  @Override
  public DataSet simulate(Earth earth, Survey survey, Progress progress) {
    assertTrue(modelled, "An aperture of given data needs no solver");
    return field(survey, 0, new Vec3(0, 0, 9000), earth.layers().get(0).resistivity());
  }

  @Override
  public Noise noise() {
    return Noise.DEFAULT;
  }
}
