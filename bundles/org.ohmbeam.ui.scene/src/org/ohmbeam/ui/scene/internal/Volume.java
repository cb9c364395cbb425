package org.ohmbeam.ui.scene.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.result.Table;

/** A field at points of a regular grid, from the table of any analysis with columns x, y and z. */
final class Volume {
  final List<Vec3> points;

  /** The Poynting vector, or the direction of the fronts, at each point. */
  final List<Vec3> flows;

  /** The phase lag at each point in half cycles, or no values if the table gives none. */
  final double[] lags;

  final String label;
  final Interval decades;
  private final double[] sizes;
  private final List<double[]> ticks;
  private final Map<List<Integer>, Integer> rows = new HashMap<>();

  private Volume(Table table) {
    points = vectors(table, "");
    boolean flux = table.has("Px");
    flows = vectors(table, flux ? "P" : "direction_");
    lags =
        table.has("lag")
            ? Arrays.stream(table.numbers("lag")).map(lag -> lag / Math.PI).toArray()
            : new double[0];
    double[] real = table.numbers(flux ? "Ex_real" : "real");
    double[] imag = table.numbers(flux ? "Ex_imag" : "imag");
    label = flux ? "|Ex| in V/(A·m²)" : "|S|";
    sizes =
        IntStream.range(0, real.length)
            .mapToDouble(row -> Math.log10(Math.hypot(real[row], imag[row])))
            .toArray();
    Interval all = Interval.of(Arrays.stream(sizes));
    decades = new Interval(Math.max(all.min(), all.max() - 8), all.max());
    ticks =
        IntStream.range(0, 3)
            .mapToObj(
                axis -> points.stream().mapToDouble(p -> p.get(axis)).sorted().distinct().toArray())
            .toList();
    IntStream.range(0, points.size()).forEach(row -> rows.put(cell(points.get(row)), row));
  }

  /** Whether a table has the columns of a field in a volume. */
  static boolean isIn(Table table) {
    return table.has("x") && table.has("z") && (table.has("Px") || table.has("direction_x"));
  }

  static Volume of(Table table) {
    return new Volume(table);
  }

  /** The log10 of the amplitude at the nearest grid point, or NaN outside the volume. */
  double at(Vec3 point) {
    Integer row = rows.get(cell(point));
    return row == null ? Double.NaN : sizes[row];
  }

  /** The coordinate of the grid plane that is nearest to a position along an axis. */
  double snapped(int axis, double position) {
    return Arrays.stream(ticks.get(axis))
        .boxed()
        .min(Comparator.comparingDouble(tick -> Math.abs(tick - position)))
        .orElse(position);
  }

  /**
   * The indices of the nearest grid point. An index is -1 where the point lies outside the grid.
   */
  List<Integer> cell(Vec3 point) {
    var cell = new ArrayList<Integer>(3);
    for (int axis = 0; axis < 3; axis++) {
      double[] own = ticks.get(axis);
      double step = own.length > 1 ? own[1] - own[0] : 1;
      int index = (int) Math.round((point.get(axis) - own[0]) / step);
      cell.add(index >= 0 && index < own.length ? index : -1);
    }
    return cell;
  }

  int count(int axis) {
    return ticks.get(axis).length;
  }

  private static List<Vec3> vectors(Table table, String prefix) {
    double[] x = table.numbers(prefix + "x");
    double[] y = table.numbers(prefix + "y");
    double[] z = table.numbers(prefix + "z");
    return IntStream.range(0, x.length).mapToObj(row -> new Vec3(x[row], y[row], z[row])).toList();
  }
}
