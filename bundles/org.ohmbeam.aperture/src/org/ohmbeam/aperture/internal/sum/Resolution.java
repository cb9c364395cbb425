package org.ohmbeam.aperture.internal.sum;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ohmbeam.core.result.Merit;

/** Measures how well a profile along the line keeps two targets apart. */
public record Resolution(double[] positions, double[] values) {
  /**
   * A second peak counts if it has half the height of the first, and the trough between them is
   * lower than it by this fraction.
   */
  private static final double LEAST_DIP = 0.05;

  /**
   * Reports the position and the width at half maximum of up to two peaks, and the dip between
   * them, which is 1 - trough/(smaller peak).
   */
  public List<Merit> merits() {
    int first =
        IntStream.range(0, values.length)
            .boxed()
            .max(Comparator.comparingDouble(i -> values[i]))
            .orElse(-1);
    if (first < 0) {
      return List.of();
    }
    int second = first;
    int between = first;
    for (int step : new int[] {-1, 1}) {
      int trough = first;
      for (int i = first; i >= 0 && i < values.length; i += step) {
        trough = values[i] < values[trough] ? i : trough;
        if (values[i] >= values[first] / 2
            && values[i] - values[trough] > values[second] - values[between]) {
          second = i;
          between = trough;
        }
      }
    }
    double dip = 1 - values[between] / values[second];
    var merits = new ArrayList<Merit>();
    if (dip >= LEAST_DIP) {
      merits.addAll(peak(1, Math.min(first, second), 0, between));
      merits.addAll(peak(2, Math.max(first, second), between, values.length - 1));
    } else {
      merits.addAll(peak(1, first, 0, values.length - 1));
    }
    merits.add(new Merit("dip", "Dip between two peaks", dip >= LEAST_DIP ? dip : 0, ""));
    return merits;
  }

  private List<Merit> peak(int number, int top, int from, int to) {
    return List.of(
        new Merit(
            "peak_" + number + "_midpoint", "Peak " + number + ": midpoint", positions[top], "m"),
        new Merit(
            "peak_" + number + "_width",
            "Peak " + number + ": width at half maximum",
            half(top, to, 1) - half(top, from, -1),
            "m"));
  }

  /**
   * The position at which the profile first falls to half the peak, on the way from the index top
   * to the index limit. If it never does, this is the position of the limit.
   */
  private double half(int top, int limit, int step) {
    double level = values[top] / 2;
    for (int i = top; i != limit; i += step) {
      if (values[i + step] <= level) {
        return positions[i]
            + (positions[i + step] - positions[i])
                * (values[i] - level)
                / (values[i] - values[i + step]);
      }
    }
    return positions[limit];
  }
}
