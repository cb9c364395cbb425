package org.ohmbeam.io.internal;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.data.Traces;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.earth.Surface;
import org.ohmbeam.core.internal.provisional.Seismic;
import org.ohmbeam.core.result.Table;
import org.ohmbeam.io.internal.mesh.CellValues;

/**
 * Describes what a file held by its counts and ranges, for the first lines of an import's summary.
 */
public final class ContentSummary {
  private ContentSummary() {}

  static List<String> of(Content content) {
    if (content instanceof DataSet data) {
      return of(data);
    } else if (content instanceof Traces traces) {
      return List.of(
          traces.rows().size()
              + " values at "
              + count(traces.rows().frequencies().size(), "time.", "times."));
    } else if (content instanceof Earth earth) {
      return List.of(
          count(earth.layers().size(), "layer", "layers")
              + " and "
              + count(earth.bodies().size(), "body.", "bodies."));
    } else if (content instanceof Grid grid) {
      return List.of("A grid of " + grid.size() + " cells.", extents(grid::extent));
    } else if (content instanceof Cube cube) {
      return of(cube);
    } else if (content instanceof Surface surface) {
      return List.of(
          "A surface of " + surface.picks().size() + " points.", extents(surface.picks()));
    } else if (content instanceof Seismic seismic) {
      return List.of(
          "Seismic of %s traces with %s samples."
              .formatted(seismic.traces().size(), seismic.traces().get(0).length),
          extents(
              a ->
                  a == 2
                      ? seismic.depths()
                      : Interval.of(seismic.places().stream().mapToDouble(p -> p.get(a)))));
    } else if (content instanceof Table table) {
      return List.of("A table of " + table.rows() + " points.");
    }
    return List.of();
  }

  static String count(int count, String one, String many) {
    return count + " " + (count == 1 ? one : many);
  }

  public static String range(Interval range) {
    return Numbers.rounded(range.min(), 9)
        + (range.length() > 0 ? " to " + Numbers.rounded(range.max(), 9) : "");
  }

  private static List<String> of(DataSet data) {
    Survey survey = data.survey();
    long values = IntStream.range(0, data.size()).filter(data::hasValue).count();
    var components = EnumSet.noneOf(Component.class);
    IntStream.range(0, data.size()).forEach(row -> components.add(survey.component(row)));
    return List.of(
        "%s complex data%s of %s: %s, %s, %s."
            .formatted(
                values,
                values < data.size() ? " in " + data.size() + " rows" : "",
                components.stream().map(Component::name).collect(Collectors.joining(", ")),
                count(survey.sources().size(), "source", "sources"),
                count(survey.receivers().size(), "receiver", "receivers"),
                count(survey.frequencies().size(), "frequency", "frequencies")),
        range(Interval.of(survey.frequencies().stream().mapToDouble(f -> f)))
            + " Hz; "
            + extents(
                Stream.concat(
                        survey.sources().stream().map(Source::centre),
                        survey.receivers().stream().map(Receiver::position))
                    .toList()));
  }

  private static List<String> of(Cube cube) {
    CellValues cells = CellValues.of(cube);
    Function<double[], String> span =
        values -> {
          Interval range = Interval.of(Arrays.stream(values));
          return Numbers.rounded(range.min(), 5)
              + " to "
              + Numbers.rounded(range.max(), 5)
              + " Ω·m";
        };
    return List.of(
        "A cube of %s cells, %s."
            .formatted(
                cube.grid().size(),
                cells.isIsotropic()
                    ? span.apply(cells.horizontal())
                    : "ρh "
                        + span.apply(cells.horizontal())
                        + ", ρv "
                        + span.apply(cells.vertical())),
        extents(cube.grid()::extent));
  }

  private static String extents(List<Vec3> points) {
    return extents(axis -> Interval.of(points.stream().mapToDouble(p -> p.get(axis))));
  }

  private static String extents(IntFunction<Interval> extent) {
    return "x %s, y %s, depth %s m."
        .formatted(range(extent.apply(0)), range(extent.apply(1)), range(extent.apply(2)));
  }
}
