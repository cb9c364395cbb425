package org.ohmbeam.inversion.internal.layered;

import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.provisional.Parallel;
import org.ohmbeam.inversion.internal.data.Misfit;
import org.ohmbeam.inversion.internal.data.Observations;

/**
 * The rows that one layered earth is to explain. Rows under different depths of water form separate
 * parts, which are modelled over the same rock.
 */
public final class InversionGather {
  /**
   * The rows under one depth of water.
   *
   * @param top the depth in {@code above} from which the rock is free
   */
  record Part(Misfit misfit, Earth above, double top) {}

  final String name;

  /** Where the gather's layers are drawn. Its depth is the top of the free rock. */
  public final Vec3 place;

  /** The rows of the data, in the order of the residual. */
  final int[] rows;

  final List<Part> parts;

  public InversionGather(
      String name,
      Vec3 place,
      int[] own,
      Observations data,
      LevelEarths levelling,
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
              return new Part(misfit, levelling.earth(group[0]), levelling.top(group[0]));
            });
  }
}
