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
import org.ohmbeam.solver.grid.internal.design.SolvePlan;
import org.ohmbeam.solver.grid.internal.multigrid.Medium;

/**
 * The figures of merit and the warnings that the user gets with a solution on a grid.
 *
 * @param plans the plan of each frequency
 * @param errors the estimated absolute error of each row, or NaN where there was only one grid
 */
record Findings(List<SolvePlan> plans, DataSet data, double[] errors) {
  /**
   * The figures of merit over all frequencies. It warns if the estimated relative error is above
   * the limit, or if receivers are too close to their sources for the grid.
   */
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
    long unresolved = plans.stream().mapToLong(SolvePlan::unresolved).sum();
    if (unresolved > 0) {
      progress.warn(
          unresolved
              + " data are within four cells of their source, where the grid's field is rough.");
    }
    return merits;
  }

  /**
   * The relative errors in rising order. Each is relative to the largest component of E or H for
   * its source and receiver, because symmetry can make a single component almost zero.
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
