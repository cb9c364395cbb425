package org.ohmbeam.solver.grid.internal;

import java.util.ArrayList;
import java.util.List;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.internal.run.TypicalError;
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
    TypicalError.of(data, errors, limit, progress).ifPresent(merits::add);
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
}
