package org.ohmbeam.workflow.internal.cache;

import java.util.stream.Stream;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Traces;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Lens;
import org.ohmbeam.core.earth.Shape;
import org.ohmbeam.core.earth.Surface;
import org.ohmbeam.core.internal.provisional.Seismic;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.core.result.Table;

/** Estimates how many bytes a result keeps in memory, for the budget of a {@link Memo}. */
public final class Sizes {
  /** A datum is three numbers, and four indices in its survey. */
  private static final long DATUM = 3 * Double.BYTES + 4 * Integer.BYTES;

  /** A source or a receiver, with its name and its position. */
  private static final long STATION = 150;

  private Sizes() {}

  public static long of(Content content) {
    if (content instanceof DataSet data) {
      return DATUM * data.size()
          + STATION * (data.survey().sources().size() + data.survey().receivers().size());
    } else if (content instanceof Traces traces) {
      return of(traces.data());
    } else if (content instanceof Cube cube) {
      return 2 * Double.BYTES * cube.grid().cells();
    } else if (content instanceof Surface surface) {
      return (long) Double.BYTES * surface.nodes(0).length * surface.nodes(1).length;
    } else if (content instanceof Seismic seismic) {
      return seismic.traces().stream().mapToLong(trace -> (long) Float.BYTES * trace.length).sum();
    } else if (content instanceof Table table) {
      return (long) Double.BYTES * table.rows() * table.columns().size();
    } else if (content instanceof Earth earth) {
      return earth.layers().stream()
              .mapToLong(layer -> layer.relief().map(Sizes::of).orElse(0L))
              .sum()
          + earth.bodies().stream().mapToLong(body -> of(body.shape())).sum();
    }
    return 0;
  }

  public static long of(Results results) {
    return Stream.concat(results.tables().stream(), results.products().values().stream())
            .mapToLong(Sizes::of)
            .sum()
        + results.figures().stream()
            .flatMap(figure -> figure.panels().stream())
            .mapToLong(Sizes::of)
            .sum();
  }

  private static long of(Shape shape) {
    if (shape instanceof Lens lens) {
      return of(lens.top()) + of(lens.bottom());
    }
    return shape instanceof Content cube ? of(cube) : STATION;
  }

  private static long of(Panel panel) {
    return Double.BYTES
        * (panel.raster().map(raster -> raster.values().length).orElse(0)
            + panel.series().stream().mapToLong(series -> 2L * series.x().length).sum());
  }
}
