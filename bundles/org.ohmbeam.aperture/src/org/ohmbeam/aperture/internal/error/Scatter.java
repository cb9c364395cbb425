package org.ohmbeam.aperture.internal.error;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ohmbeam.aperture.internal.provisional.Cause;
import org.ohmbeam.aperture.internal.provisional.ErrorContext;
import org.ohmbeam.aperture.internal.provisional.ErrorMode;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Survey;

/**
 * Measures how much the ratio of data to background jumps between neighbouring shots, and between
 * neighbouring receivers. Targets and errors of the earth change that ratio smoothly, so the jumps
 * show the size of the noise and of the shots' and receivers' errors. A jump is a value less the
 * straight line through its two neighbours. The measures have no scale of their own, and are only
 * compared with those of null runs, which are given the weights of the observed data.
 */
final class Scatter {
  /** With fewer shots, receivers or jumps than this, a measure is not taken, and is zero. */
  private static final int FEWEST = 6;

  /** A ratio's smooth part bends by about this share of its distance from 1 between stations. */
  private static final double BENDING = 0.15;

  /** Receivers within this many metres across the tow stand in one row. */
  private static final double ROW_WIDTH = 200;

  /**
   * Residuals to measure.
   *
   * @param noise a null run's noise, which has the size of the observed data's; zero for those data
   * @param rest all else, which is in proportion to the run's own field
   */
  record Sample(Values noise, Values rest) {}

  /**
   * Three rows side by side, with the share of the first in the straight line at the middle one.
   */
  private record Triple(int before, int middle, int after, double share) {}

  /** A triple with the inverse variance of its jump, and the smooth ratio of the observed data. */
  private record Place(Triple rows, double weight, Complex ratio) {}

  private final Survey survey;
  private final Values background;
  private final Values observed;
  private final List<ErrorMode> byShot;

  /** The variance of each row's ratio, from noise and from the shots. */
  private final double[] variance;

  private final List<Place> alongShots = new ArrayList<>();
  private final Map<String, List<Place>> alongReceivers = new LinkedHashMap<>();

  /**
   * @param observed the data less their background
   */
  Scatter(ErrorModel model, ErrorContext context, Values observed) {
    this.observed = observed;
    survey = context.survey();
    background = context.background();
    byShot = model.modes.stream().filter(mode -> mode.cause().kind() == Cause.Kind.SHOT).toList();
    variance = new double[survey.size()];
    Arrays.setAll(
        variance,
        row -> (model.variance[row] + Errors.varianceOf(byShot, row)) / background.abs2(row));
    Vec3 course = context.course();
    Map<List<Number>, List<Integer>> spreads = new LinkedHashMap<>();
    for (int[] trace : context.traces()) {
      alongShots.addAll(
          places(
              Arrays.stream(trace).boxed().toList(),
              row -> course.dot(survey.source(row).centre())));
      for (int row : trace) {
        long across = Math.round(course.cross(survey.receiver(row).position()).z() / ROW_WIDTH);
        spreads
            .computeIfAbsent(
                List.of(
                    survey.sourceIndex(row),
                    survey.frequencyIndex(row),
                    survey.component(row).ordinal(),
                    across),
                key -> new ArrayList<>())
            .add(row);
      }
    }
    for (List<Integer> spread : spreads.values()) {
      for (Place place : places(spread, row -> course.dot(survey.receiver(row).position()))) {
        int row = place.rows().middle();
        alongReceivers
            .computeIfAbsent(
                survey.receiver(row).name() + survey.component(row), sensor -> new ArrayList<>())
            .add(place);
      }
    }
  }

  /** The median jump from shot to shot, in standard deviations. */
  double ofNoise(Sample sample) {
    return Math.sqrt(
        median(
            alongShots.stream()
                .mapToDouble(
                    place -> jump(place, sample).abs2() * place.ratio().abs2() * place.weight())));
  }

  /** The mean size of the part of the jumps that all receivers see as one shot's error. */
  double ofShots(Sample sample) {
    int shots = survey.sources().size();
    double[] products = new double[shots * byShot.size()];
    double[] powers = new double[products.length];
    for (Place place : alongShots) {
      Complex jump = jump(place, sample);
      int row = place.rows().middle();
      for (int m = 0; m < byShot.size(); m++) {
        Complex pattern = relative(byShot.get(m).shape(), row);
        int at = m * shots + survey.sourceIndex(row);
        products[at] += place.weight() * pattern.conjugate().times(jump).re();
        powers[at] += place.weight() * pattern.abs2();
      }
    }
    // Each error counts by how well the data can show it.
    double total = Arrays.stream(powers).map(power -> power / (1 + power)).sum();
    return total < FEWEST
        ? 0
        : IntStream.range(0, powers.length)
                .mapToDouble(n -> Math.abs(products[n]) / (1 + powers[n]))
                .sum()
            / total;
  }

  /** The median over receivers of the jump to their neighbours that all their shots share. */
  double ofReceivers(Sample sample) {
    return median(
        alongReceivers.values().stream()
            .mapToDouble(
                places -> {
                  Complex sum = Complex.ZERO;
                  for (Place place : places) {
                    sum = sum.plus(jump(place, sample).times(place.weight()));
                  }
                  return sum.abs() / places.stream().mapToDouble(Place::weight).sum();
                }));
  }

  /** The median, or zero if there are too few values. */
  static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted.length < FEWEST ? 0 : sorted[sorted.length / 2];
  }

  /**
   * The jump as a share of the field itself, so that a target which raises the field does not
   * enlarge it.
   */
  private Complex jump(Place place, Sample sample) {
    Triple rows = place.rows();
    Complex line = line(rows, sample.rest());
    return relative(sample.rest(), rows.middle())
        .minus(line)
        .over(ratio(rows, line))
        .plus(
            relative(sample.noise(), rows.middle())
                .minus(line(rows, sample.noise()))
                .over(place.ratio()));
  }

  private Complex relative(Values values, int row) {
    return values.get(row).over(background.get(row));
  }

  private Complex line(Triple rows, Values values) {
    return relative(values, rows.before())
        .times(rows.share())
        .plus(relative(values, rows.after()).times(1 - rows.share()));
  }

  private double lineVariance(Triple rows) {
    return rows.share() * rows.share() * variance[rows.before()]
        + (1 - rows.share()) * (1 - rows.share()) * variance[rows.after()];
  }

  /**
   * The smooth ratio where it stands above the noise. Its size is at least 1, lest it magnify
   * noise.
   */
  private Complex ratio(Triple rows, Complex line) {
    Complex ratio = Complex.ONE.plus(line);
    return line.abs2() > 4 * lineVariance(rows) && ratio.abs2() > 0
        ? ratio.times(1 / Math.min(1, ratio.abs()))
        : Complex.ONE;
  }

  /** The triples of neighbours among these rows. */
  private List<Place> places(List<Integer> all, ToDoubleFunction<Integer> position) {
    List<Integer> rows =
        all.stream()
            .filter(row -> variance[row] > 0 && Double.isFinite(variance[row]))
            .sorted(Comparator.comparingDouble(position))
            .toList();
    var places = new ArrayList<Place>();
    for (int k = 1; k + 1 < rows.size(); k++) {
      double back = position.applyAsDouble(rows.get(k)) - position.applyAsDouble(rows.get(k - 1));
      double ahead = position.applyAsDouble(rows.get(k + 1)) - position.applyAsDouble(rows.get(k));
      // Across a gap the straight line says little.
      if (Math.min(back, ahead) > 0.3 * Math.max(back, ahead)) {
        var triple =
            new Triple(rows.get(k - 1), rows.get(k), rows.get(k + 1), ahead / (back + ahead));
        Complex line = line(triple, observed);
        // Where the ratio is far from 1 its own bending counts as variance, so a target weighs
        // little.
        double bending = BENDING * BENDING * Math.max(0, line.abs2() - 4 * lineVariance(triple));
        places.add(
            new Place(
                triple,
                1 / (variance[triple.middle()] + lineVariance(triple) + bending),
                ratio(triple, line)));
      }
    }
    return places;
  }
}
