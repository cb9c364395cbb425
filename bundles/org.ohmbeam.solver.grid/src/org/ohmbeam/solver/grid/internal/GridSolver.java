package org.ohmbeam.solver.grid.internal;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.provisional.ModelSpace;
import org.ohmbeam.core.internal.provisional.Sensitivities;
import org.ohmbeam.core.internal.provisional.SensitivityProblem;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.solver.grid.internal.adjoint.GridSensitivities;

/** Solves any earth by finite integration on a stretched grid (Mulder 2006, Wirianto 2012). */
public final class GridSolver extends MultigridSolver {
  private static final Parameter FORM =
      Parameter.choice(
          "form",
          List.of("auto", "total", "secondary"),
          "What the grid solves for. Auto takes the secondary field where there are bodies and the sources are clear of them.");

  @Override
  public String id() {
    return "grid";
  }

  @Override
  public String title() {
    return "Finite integration with multigrid";
  }

  @Override
  public List<Parameter> parameters() {
    return Stream.concat(SHARED.stream(), Stream.of(FORM)).toList();
  }

  @Override
  public int rank() {
    return 40;
  }

  @Override
  public Optional<String> objection(Earth earth, Survey survey) {
    return layered.objection(earth.levelled(), survey);
  }

  @Override
  Optional<FieldForm> form(Settings settings) {
    return Optional.of(settings.text(FORM))
        .filter(name -> !name.equals("auto"))
        .map(name -> FieldForm.valueOf(name.toUpperCase(Locale.ROOT)));
  }

  @Override
  Sensitivities ofCells(SensitivityProblem problem, ModelSpace.Cells cells, Settings settings) {
    return new GridSensitivities(problem, cells, false, settings.number(TOLERANCE, 1e-7));
  }

  /**
   * The total field is solved for, because the secondary one depends on each earth's own layers.
   */
  @Override
  Map<String, String> exactSettings() {
    return Map.of(FORM.id(), "total", TOLERANCE.id(), "1e-9");
  }
}
