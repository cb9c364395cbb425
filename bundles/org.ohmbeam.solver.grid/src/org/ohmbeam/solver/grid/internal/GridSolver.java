package org.ohmbeam.solver.grid.internal;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.Adjoint;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/** Any earth, by finite integration on a stretched grid (Mulder 2006, Wirianto 2012). */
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
  Optional<Form> form(Settings settings) {
    return Optional.of(settings.text(FORM))
        .filter(name -> !name.equals("auto"))
        .map(name -> Form.valueOf(name.toUpperCase(Locale.ROOT)));
  }

  @Override
  public Adjoint adjoint(Adjoint.Problem problem) {
    return new GridAdjoint(problem, false);
  }
}
