package org.ohmbeam.appraisal.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.appraisal.internal.fit.Appraised;
import org.ohmbeam.appraisal.internal.prior.Footprint;
import org.ohmbeam.appraisal.internal.prior.Prior;
import org.ohmbeam.appraisal.internal.prior.Quantity;
import org.ohmbeam.appraisal.internal.sample.Convergence;
import org.ohmbeam.appraisal.internal.sample.Vectors;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.internal.provisional.Parallel;
import org.ohmbeam.core.result.Axis;

/**
 * The values of one quantity in the samples of the posterior and of the prior.
 *
 * @param after in the order of the chains
 */
record Marginal(Quantity quantity, double[] after, double[] before, Convergence convergence) {
  private static final int PRIOR_SAMPLES = 2000;

  /** The unknowns in their order, and then what follows from them. */
  static List<Marginal> of(Prior prior, Appraised found, Petrophysics rock) {
    List<Quantity> quantities =
        Stream.concat(Quantity.of(prior).stream(), rock.quantities(prior).stream()).toList();
    Function<List<double[]>, List<double[]>> evaluate =
        points ->
            Parallel.map(
                points.size(),
                Progress.NONE,
                "",
                n -> {
                  List<Footprint> sizes = Quantity.sizes(prior, points.get(n));
                  return quantities.stream()
                      .mapToDouble(own -> own.value().applyAsDouble(points.get(n), sizes))
                      .toArray();
                });
    List<List<double[]>> chains = found.chains().stream().map(evaluate).toList();
    List<double[]> before = evaluate.apply(prior.spread(0, PRIOR_SAMPLES));
    return IntStream.range(0, quantities.size())
        .mapToObj(
            q -> {
              List<double[]> own =
                  chains.stream()
                      .map(chain -> chain.stream().mapToDouble(values -> values[q]).toArray())
                      .toList();
              return new Marginal(
                  quantities.get(q),
                  own.stream().flatMapToDouble(Arrays::stream).toArray(),
                  before.stream().mapToDouble(values -> values[q]).toArray(),
                  Convergence.of(own));
            })
        .toList();
  }

  double quantile(double share) {
    return Vectors.quantile(after, share);
  }

  /** The factor from SI to the unit in which people read the quantity. */
  double scale() {
    return quantity.unit().equals("m²") || quantity.unit().equals("m³")
        ? 1e-6
        : quantity.unit().isEmpty() ? 100 : 1;
  }

  String unit() {
    return switch (quantity.unit()) {
      case "m²" -> "km²";
      case "m³" -> "million m³";
      case "" -> "%";
      default -> quantity.unit();
    };
  }

  /** A quantile in that unit, to three digits. */
  String text(double share) {
    return Numbers.rounded(scale() * quantile(share), 3);
  }

  /** The median with the 10 and 90 % quantiles, as part of a sentence. */
  String inWords() {
    return !varies()
        ? "%s %s (as given)".formatted(text(0.5), unit())
        : "%s %s (%s to %s)".formatted(text(0.5), unit(), text(0.1), text(0.9));
  }

  /**
   * A linear axis takes the place of a logarithmic one if the values are close together, or some
   * are 0.
   */
  Axis axis(double[] values) {
    Interval range = Interval.of(Arrays.stream(values));
    String label = quantity.label() + " (" + unit() + ")";
    return quantity.logarithmic() && range.min() > 0 && range.max() > 5 * range.min()
        ? Axis.log(label)
        : Axis.linear(label);
  }

  boolean varies() {
    return Interval.of(Arrays.stream(after)).length() > 1e-9 * Math.abs(after[0]);
  }
}
