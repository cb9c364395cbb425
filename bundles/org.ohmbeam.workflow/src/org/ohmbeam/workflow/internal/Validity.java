package org.ohmbeam.workflow.internal;

import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.internal.run.Displacement;
import org.ohmbeam.core.spi.Solver;

/**
 * Warns of problems that lie outside what any solver assumes. What concerns one solver alone, that
 * solver says itself.
 */
final class Validity {
  /** Displacement currents get a warning once they may change a field by this share. */
  private static final double DISPLACED = 0.005;

  private Validity() {}

  static void warn(ForwardProblem problem, Solver solver, Progress progress) {
    Earth earth = problem.earth();
    Survey survey = problem.survey();
    survey.sources().stream()
        .filter(source -> isInAir(source, earth))
        .findFirst()
        .ifPresent(
            source ->
                progress.warn(
                    "Source '%s' reaches into the air, where no current can flow. Is z positive down?"
                        .formatted(source.name())));
    // A solver that takes a permittivity knows its own limits.
    if (solver.parameters().stream()
        .noneMatch(parameter -> parameter.id().equals(Displacement.PERMITTIVITY))) {
      double[] offsets = Displacement.longestOffsets(survey);
      IntStream.range(0, offsets.length)
          .mapToObj(
              f ->
                  Map.entry(
                      survey.frequencies().get(f),
                      resistivities(earth)
                          .map(
                              rho ->
                                  Displacement.effect(
                                      survey.frequencies().get(f), rho, 1, offsets[f]))
                          .max()
                          .orElse(0)))
          .filter(effect -> effect.getValue() > DISPLACED)
          .min(Map.Entry.comparingByKey())
          .ifPresent(
              effect ->
                  progress.warn(
                      "%s matter from %s Hz on, and the %s solver leaves them out. Only the layered solver has them."
                          .formatted(
                              Displacement.NAME, Numbers.brief(effect.getKey()), solver.id())));
    }
  }

  private static DoubleStream resistivities(Earth earth) {
    return Stream.concat(
            earth.layers().stream().map(Layer::resistivity),
            earth.bodies().stream()
                .filter(body -> !(body.shape() instanceof Cube))
                .map(Body::resistivity))
        .mapToDouble(Resistivity::vertical);
  }

  /**
   * Only a wire's ends must be grounded. One on the surface is, so the test looks just below them.
   */
  private static boolean isInAir(Source source, Earth earth) {
    List<Vec3> corners = source.corners();
    List<Vec3> ends =
        corners.isEmpty()
            ? List.of(source.pointAt(-source.length() / 2), source.pointAt(source.length() / 2))
            : List.of(corners.get(0), corners.get(corners.size() - 1));
    return source.type() == Source.Type.ELECTRIC
        && earth.isFlat()
        && earth.layers().get(0).isAir()
        && ends.stream().anyMatch(end -> earth.layerIndexAt(end.z() + 1e-5) == 0);
  }
}
