package org.ohmbeam.solver.grid.internal;

import java.util.List;
import java.util.Optional;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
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

  /** Just above a seabed or a cube the layered field is too peaked for the cells below it. */
  @Override
  public Optional<String> objection(Earth earth, Survey survey) {
    boolean simple =
        earth.isFlat() && earth.bodies().stream().noneMatch(b -> b.shape() instanceof Cube);
    double least =
        simple || survey.size() == 0
            ? 0
            : new Scales(earth, survey, survey.rowsByFrequency()[0]).cell / 2;
    return survey.sources().stream()
        .filter(source -> Scales.clearance(earth, Antenna.of(source)) <= least)
        .findFirst()
        .map(
            source ->
                "source '%s' lies %s"
                    .formatted(
                        source.name(),
                        simple
                            ? "in or on a body"
                            : "too near to a body, or to the depths of a surface"))
        .or(() -> layered.objection(earth.levelled(), survey));
  }

  @Override
  Optional<Form> form(Settings settings) {
    return Optional.of(Form.HYBRID);
  }
}
