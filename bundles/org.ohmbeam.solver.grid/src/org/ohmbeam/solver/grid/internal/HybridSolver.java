package org.ohmbeam.solver.grid.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.provisional.ModelSpace;
import org.ohmbeam.core.internal.provisional.Sensitivities;
import org.ohmbeam.core.internal.provisional.SensitivityProblem;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.solver.grid.internal.adjoint.GridSensitivities;
import org.ohmbeam.solver.grid.internal.design.Scales;

/**
 * Solves for the secondary field on a grid, and carries it to the receivers with the Green's
 * tensors of the layers (Yoon 2016).
 */
public final class HybridSolver extends MultigridSolver {
  @Override
  public String id() {
    return "hybrid";
  }

  @Override
  public String title() {
    return "Hybrid of grid and integral equation";
  }

  @Override
  public List<Parameter> parameters() {
    return SHARED;
  }

  @Override
  public int rank() {
    return 30;
  }

  @Override
  public Optional<String> objection(Earth earth, Survey survey) {
    return layered
        .objection(earth.levelled(), survey)
        .or(
            () ->
                Stream.of(survey.rowsByFrequency())
                    .flatMap(rows -> new Scales(earth, survey, rows).needOfTotalField().stream())
                    .findFirst());
  }

  @Override
  Optional<FieldForm> form(Settings settings) {
    return Optional.of(FieldForm.HYBRID);
  }

  @Override
  Sensitivities ofCells(SensitivityProblem problem, ModelSpace.Cells cells, Settings settings) {
    objection(cells.start(), problem.survey())
        .ifPresent(
            reason -> {
              throw new InputException("the hybrid solver cannot take the start: " + reason);
            });
    return new GridSensitivities(problem, cells, true, settings.number(TOLERANCE, 1e-3));
  }

  @Override
  Map<String, String> exactSettings() {
    return Map.of(TOLERANCE.id(), "1e-6");
  }
}
