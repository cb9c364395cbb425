package org.ohmbeam.solver.grid.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.Adjoint;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/** The grid's secondary field, carried to the receivers by layered Green's tensors (Yoon 2016). */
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
  Optional<Form> form(Settings settings) {
    return Optional.of(Form.HYBRID);
  }

  @Override
  public Adjoint adjoint(Adjoint.Problem problem) {
    objection(problem.start(), problem.survey())
        .ifPresent(
            reason -> {
              throw new InputException("the hybrid solver cannot take the start: " + reason);
            });
    return new GridAdjoint(problem, true);
  }
}
