package org.ohmbeam.inversion.internal.layered;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.internal.provisional.ModelSpace;
import org.ohmbeam.core.internal.provisional.Parallel;
import org.ohmbeam.core.internal.provisional.Sensitivities;
import org.ohmbeam.core.internal.provisional.SensitivityProblem;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.inversion.internal.optimise.Objective;

/** The residual of one gather, and its Jacobian, as functions of the unknowns of a layering. */
public record GatherFit(List<Objective> parts) {
  /** Prepares the layered solver for each part of a gather. */
  public static GatherFit of(
      InversionGather gather, Layering layering, Inputs inputs, Progress progress) {
    return new GatherFit(
        Parallel.map(
            gather.parts.size(),
            progress,
            "Layered earth",
            n -> {
              InversionGather.Part part = gather.parts.get(n);
              var space = new ModelSpace.Layers(part.above(), part.top(), layering.base());
              Sensitivities solves =
                  Sensitivities.of(
                      inputs,
                      new SensitivityProblem("layered", Map.of(), space, part.misfit().survey()));
              // The first values take far longer than later ones. They are computed here, where the
              // work
              // is parallel and can be cancelled.
              solves.at(new double[space.size()], progress.part(0, 0)).values();
              return new Objective(layering.map(), solves, part.misfit());
            }));
  }

  public double[] residual(double[] x) {
    return parts.stream()
        .flatMapToDouble(part -> Arrays.stream(part.residual(x, Progress.NONE)))
        .toArray();
  }

  /** The Jacobian, with a row for each entry of the residual and a column for each unknown. */
  public DMatrixRMaj jacobian(double[] x) {
    return new DMatrixRMaj(
        parts.stream()
            .flatMap(
                part -> Stream.of(part.at(x, Progress.NONE).rows(0, part.misfit().matrix().rows())))
            .toArray(double[][]::new));
  }
}
