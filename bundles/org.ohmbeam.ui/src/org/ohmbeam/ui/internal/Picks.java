package org.ohmbeam.ui.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.IntStream;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.result.Table;

/** Finds shots and receivers in the tables of any analysis, by the names of their columns. */
public final class Picks {
  private Picks() {}

  /** Selects the row nearest to a point of a figure. The role is "receiver" or "source". */
  public static void select(Link link, Table table, String role, Map<Link.Quantity, Double> point) {
    Map<Link.Quantity, String> columns =
        Map.of(
            Link.Quantity.X,
            role + "_x",
            Link.Quantity.Y,
            role + "_y",
            Link.Quantity.MIDPOINT,
            "midpoint",
            Link.Quantity.OFFSET,
            "offset");
    double[] misses = new double[table.rows()];
    boolean placed = false;
    for (Map.Entry<Link.Quantity, Double> along : point.entrySet()) {
      String column = columns.getOrDefault(along.getKey(), "");
      if (table.has(column)) {
        double[] values = table.numbers(column);
        Arrays.setAll(misses, row -> misses[row] + Math.pow(values[row] - along.getValue(), 2));
        placed = true;
      }
    }
    if (!placed || !table.has(role) || misses.length == 0) {
      return;
    }
    // On a curve, the rows that are as near as each other are told apart by the last selection.
    String last = link.receiver().map(Link.Station::name).orElse("");
    int row =
        IntStream.range(0, misses.length)
            .boxed()
            .min(
                Comparator.<Integer>comparingDouble(r -> Math.rint(misses[r]))
                    .thenComparing(r -> !table.text(role, r).equals(last)))
            .orElseThrow();
    var station =
        new Link.Station(
            table.text(role, row),
            new Vec3(
                table.numbers(role + "_x")[row],
                table.numbers(role + "_y")[row],
                table.numbers(role + "_z")[row]));
    if (role.equals("source")) {
      link.selectShot(station);
    } else {
      link.selectReceiver(
          station,
          table.has("offset")
              ? Map.of(
                  Link.Quantity.OFFSET,
                  table.numbers("offset")[row],
                  Link.Quantity.MIDPOINT,
                  table.numbers("midpoint")[row])
              : Map.of());
    }
  }

  /**
   * Whether the table has the picked receiver, and weights or windows that differ between its rows.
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
