package org.ohmbeam.appraisal.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ohmbeam.appraisal.internal.prior.Prior;
import org.ohmbeam.appraisal.internal.sample.Vectors;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.result.Table;

/**
 * The answer if the prior of one unknown were only the lower or the upper half of its range. It
 * follows from the samples that lie there.
 *
 * @param size the median of {@link Conclusions#size}; NaN if too few samples are left
 */
record HalfRange(Marginal unknown, Interval range, boolean upper, double chance, double size) {
  private static final int FEWEST = 20;

  /**
   * The lower and the upper half of each unknown in turn. The chance is NaN too where few samples
   * are left.
   */
  static List<HalfRange> of(Conclusions conclusions) {
    var halves = new ArrayList<HalfRange>();
    for (int n = 0; n < 2 * conclusions.prior.size(); n++) {
      int index = n / 2;
      var part = new Interval(n % 2 / 2.0, (n % 2 + 1) / 2.0);
      double[] all = conclusions.size().after();
      double[] sizes =
          IntStream.range(0, all.length)
              .filter(k -> part.contains(conclusions.points.get(k)[index]))
              .mapToDouble(k -> all[k])
              .toArray();
      Prior.Varied own = conclusions.prior.varied.get(index);
      double chance =
          conclusions
              .found
              .evidence()
              .within(Math.max(1, sizes.length) / (double) all.length, 0.5)
              .chance(conclusions.before);
      boolean known = sizes.length >= FEWEST;
      halves.add(
          new HalfRange(
              conclusions.marginals.get(index),
              new Interval(own.at(part.min()), own.at(part.max())),
              n % 2 == 1,
              known || chance < 0.01 ? chance : Double.NaN,
              known ? Vectors.quantile(sizes, 0.5) : Double.NaN));
    }
    return halves;
  }

  static Table table(Conclusions conclusions) {
    List<HalfRange> rows = of(conclusions);
    return new Table.Builder()
        .text("quantity", n -> rows.get(n).unknown.quantity().id())
        .number("low", n -> rows.get(n).range.min())
        .number("high", n -> rows.get(n).range.max())
        .value("chance", n -> rows.get(n).chance)
        .value(conclusions.size().quantity().id(), n -> rows.get(n).size)
        .build("priors", rows.size());
  }
}
