package org.ohmbeam.aperture.internal.sum;

import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.ohmbeam.aperture.internal.data.Comparison;
import org.ohmbeam.aperture.internal.data.Region;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;

/**
 * A group of windows that share one vector of weights. Their data form a matrix with a row for each
 * receiver and a column for each shot and frequency, in which a missing datum is zero.
 */
public final class WindowBlock {
  /** Dense algebra on more columns takes minutes. */
  private static final int MOST_COLUMNS = 1000;

  public final List<Window> windows;
  private final Comparison comparison;
  private final Map<Long, Integer> columns = new HashMap<>();

  private WindowBlock(Comparison comparison, List<Window> windows) {
    this.comparison = comparison;
    this.windows = windows;
    windows.stream()
        .flatMapToInt(w -> Arrays.stream(w.rows()))
        .forEach(row -> columns.putIfAbsent(key(row), columns.size()));
    if (columns.size() > MOST_COLUMNS) {
      throw new InputException(
          "%s weights are too many to fit together; choose up to %s with first-shot and last-shot"
              .formatted(columns.size(), MOST_COLUMNS));
    }
  }

  /** One block for each channel, and for each tow line if the receivers are virtual. */
  public static List<WindowBlock> of(Comparison comparison, List<Window> windows) {
    Function<Window, List<Object>> key =
        w ->
            List.of(
                w.gather().channel(),
                comparison.isVirtual() ? comparison.shots.lineOf(comparison.shot(w.rows()[0])) : 0);
    return windows.stream()
        .filter(window -> window.rows().length > 0)
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(own -> new WindowBlock(comparison, own))
        .toList();
  }

  /** The fit that gives each window the weights of its block. */
  public static Fit fit(
      String description, List<Window> all, List<WindowBlock> blocks, List<Values> weights) {
    Map<Window, Integer> owners = new IdentityHashMap<>();
    for (int b = 0; b < blocks.size(); b++) {
      for (Window window : blocks.get(b).windows) {
        owners.put(window, b);
      }
    }
    return Fit.of(
        description,
        all,
        (window, row) -> {
          int b = owners.getOrDefault(window, 0);
          return weights.get(b).get(blocks.get(b).column(row));
        });
  }

  public int width() {
    return columns.size();
  }

  public int column(int row) {
    return Objects.requireNonNull(columns.get(key(row)));
  }

  /** The matrix of some of this block's windows, filled with the value of each row of the data. */
  public Matrix matrix(List<Window> own, IntFunction<Complex> values) {
    Matrix matrix = Matrix.of(width(), j -> Values.zeros(own.size()));
    for (int l = 0; l < own.size(); l++) {
      for (int row : own.get(l).rows()) {
        matrix.column(column(row)).add(l, values.apply(row));
      }
    }
    return matrix;
  }

  public List<Window> within(Region box) {
    return windows.stream()
        .filter(window -> !window.masked() && box.contains(window.station()))
        .toList();
  }

  private long key(int row) {
    return (long) comparison.shot(row) * comparison.survey.frequencies().size()
        + comparison.survey.frequencyIndex(row);
  }
}
