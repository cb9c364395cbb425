package org.ohmbeam.solver.grid.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Noise;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.result.Merit;

/**
 * What the user is told about a solve.
 *
 * @param errors the estimated error of each row; NaN where there was only one grid
 */
record Findings(List<Plan> plans, DataSet data, double[] errors) {
  /** The worst over the frequencies. Warns if the relative error is above the limit. */
  List<Merit> merits(int cycles, double limit, Progress progress) {
    var merits =
        new ArrayList<>(
            List.of(
                new Merit(
                    "cells",
                    "Cells",
                    plans.stream().mapToDouble(p -> p.finest().cells()).max().orElseThrow(),
                    ""),
                new Merit(
                    "solves",
                    plans.stream().anyMatch(p -> p.reciprocal)
                        ? "Solves, by reciprocity"
                        : "Solves",
                    plans.stream().mapToInt(p -> p.senders.size()).sum(),
                    ""),
                new Merit("cycles", "Multigrid cycles", cycles, "")));
    double[] relative = relativeErrors();
    if (relative.length > 0) {
      double typical = relative[(int) (0.95 * (relative.length - 1))];
      merits.add(
          new Merit("error_estimate", "Estimated error of 95 % of the data", 100 * typical, "%"));
      if (typical > limit) {
        progress.warn(
            "The grid's estimated error is "
                + Numbers.percent(typical)
                + ". A finer resolution lowers it.");
      }
    }
    if (plans.get(0).earth.layers().stream()
        .anyMatch(l -> l.resistivity().vertical() > Medium.AIR)) {
      merits.add(new Merit("air", "On the grid, air is capped at", Medium.AIR, "Ω·m"));
    }
    long unresolved = plans.stream().mapToLong(Plan::unresolved).sum();
    if (unresolved > 0) {
      progress.warn(
          unresolved
              + " data are within four cells of their source, where the grid's field is rough.");
    }
    return merits;
  }

  /**
   * In rising order. A component that symmetry makes small is set against its pair's whole field.
   */
  private double[] relativeErrors() {
    Survey survey = data.survey();
    IntFunction<Object> pair =
        row ->
            List.of(
                survey.frequencyIndex(row),
                survey.sourceIndex(row),
                survey.receiverIndex(row),
                survey.component(row).isMagnetic());
    Map<Object, Double> largest = new HashMap<>();
    IntStream.range(0, errors.length)
        .forEach(row -> largest.merge(pair.apply(row), data.value(row).abs(), Math::max));
    return IntStream.range(0, errors.length)
        .mapToDouble(
            row ->
                errors[row]
                    / Math.max(
                        largest.getOrDefault(pair.apply(row), 0.0),
                        Noise.DEFAULT.floor(survey.component(row)) / 10))
        .filter(Double::isFinite)
        .sorted()
        .toArray();
  }
}
