package org.ohmbeam.ui.internal.session;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Table;

/** Finds shots and receivers in the tables of any analysis, by the names of their columns. */
public final class Picks {
  private Picks() {}

  /**
   * Selects the station of the row that is nearest to a point of a figure.
   *
   * @param column the column that names the stations, "receiver" or "source". Their positions are
   *     in the columns that add "_x", "_y" and "_z" to it.
   */
  public static void select(
      Link link, Table table, String column, Map<Axis.Quantity, Double> point) {
    if (table.has(column)) {
      String last = link.receiver().map(Link.Station::name).orElse("");
      nearestRow(table, column, point, last).ifPresent(row -> selectRow(link, table, column, row));
    }
  }

  /**
   * Of rows that are equally near, as on a curve, that of the preferred station is taken. Empty if
   * the table has no column for any axis of the point.
   */
  private static Optional<Integer> nearestRow(
      Table table, String column, Map<Axis.Quantity, Double> point, String preferred) {
    Map<Axis.Quantity, String> columns =
        Map.of(
            Axis.Quantity.X,
            column + "_x",
            Axis.Quantity.Y,
            column + "_y",
            Axis.Quantity.MIDPOINT,
            "midpoint",
            Axis.Quantity.OFFSET,
            "offset");
    double[] misses = new double[table.rows()];
    boolean placed = false;
    for (Map.Entry<Axis.Quantity, Double> along : point.entrySet()) {
      String position = columns.getOrDefault(along.getKey(), "");
      if (table.has(position)) {
        double[] values = table.numbers(position);
        Arrays.setAll(misses, row -> misses[row] + Math.pow(values[row] - along.getValue(), 2));
        placed = true;
      }
    }
    return IntStream.range(0, placed ? misses.length : 0)
        .boxed()
        .min(
            Comparator.<Integer>comparingDouble(r -> Math.rint(misses[r]))
                .thenComparing(r -> !table.text(column, r).equals(preferred)));
  }

  private static void selectRow(Link link, Table table, String column, int row) {
    var station =
        new Link.Station(
            table.text(column, row),
            new Vec3(
                table.numbers(column + "_x")[row],
                table.numbers(column + "_y")[row],
                table.numbers(column + "_z")[row]));
    if (column.equals("source")) {
      link.selectShot(station);
    } else {
      link.selectReceiver(
          station,
          table.has("offset")
              ? Map.of(
                  Axis.Quantity.OFFSET,
                  table.numbers("offset")[row],
                  Axis.Quantity.MIDPOINT,
                  table.numbers("midpoint")[row])
              : Map.of());
    }
  }

  /**
   * Whether an analysis's figures depend on which receiver is picked. They do if its table has that
   * receiver, and weights or windows that differ between rows.
   */
  static boolean vary(Table table, Map<String, String> picked) {
    return table.has("receiver")
        && IntStream.range(0, table.rows())
            .anyMatch(row -> table.text("receiver", row).equals(picked.get("receiver")))
        && (table.has("snr")
            || table.has("time")
            || table.has("aperture_x")
                && Arrays.stream(table.numbers("aperture_x")).distinct().count() > 1);
  }
}
