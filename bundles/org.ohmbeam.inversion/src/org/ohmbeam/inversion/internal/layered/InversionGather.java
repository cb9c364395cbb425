package org.ohmbeam.inversion.internal;

import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.internal.Parallel;
import org.ohmbeam.solver.layered.internal.Sounding;
import org.ohmbeam.solver.layered.internal.Substrate;

/**
 * Rows that one layered earth is to explain. Rows under different depths of water are modelled
 * apart, over the same rock.
 */
final class Gather {
  private record Part(Misfit misfit, Sounding sounding) {}

  final String name;

  /** On the top of the rock. */
  final Vec3 place;

  /** In the order of the residual. */
  final int[] rows;

  private final List<Part> parts;

  Gather(
      String name,
      Vec3 place,
      int[] own,
      Observations data,
      Levelling levelling,
      Progress progress) {
    this.name = name;
    this.place = place;
    List<int[]> groups =
        Arrays.stream(own)
            .boxed()
            .collect(Collectors.groupingBy(levelling::top, TreeMap::new, Collectors.toList()))
            .values()
            .stream()
            .map(g -> g.stream().mapToInt(r -> r).toArray())
            .toList();
    rows = groups.stream().flatMapToInt(Arrays::stream).toArray();
    parts =
        Parallel.map(
            groups.size(),
            progress,
            "Layered earth",
            g -> {
              int[] group = groups.get(g);
              Misfit misfit =
                  data.misfit(
                      data.part(group, levelling::source, levelling::receiver),
                      true,
                      progress.part(0, 0));
              return new Part(
                  misfit,
                  new Sounding(
                      levelling.earth(group[0]),
                      levelling.top(group[0]),
                      misfit.survey(),
                      progress.part(0, 0)));
            });
  }

  double[] residual(Substrate rock) {
    return parts.stream()
        .flatMapToDouble(p -> Arrays.stream(p.misfit.residual(p.sounding.values(rock))))
        .toArray();
  }

  /** The residual's derivatives, a row for each entry; see {@link Sounding#derivatives}. */
  DMatrixRMaj jacobian(Substrate rock, int[] unknowns) {
    return new DMatrixRMaj(
        parts.stream()
            .flatMap(
                p -> Stream.of(p.misfit.matrix().times(p.sounding.derivatives(rock, unknowns))))
            .toArray(double[][]::new));
  }
}
