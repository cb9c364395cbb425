package org.ohmbeam.core.data;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import org.eclipse.jdt.annotation.Nullable;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;

/**
 * The list of measurements to make. Each row names a frequency, a source, a receiver and a
 * component. Not every source need be recorded at every receiver.
 */
public final class Survey {
  private static final Component[] COMPONENTS = Component.values();

  private final List<Double> frequencies;
  private final List<Source> sources;
  private final List<Receiver> receivers;

  /** Holds four indices for each row: its frequency, source, receiver and component. */
  private final int[] rows;

  private Survey(Builder builder) {
    frequencies = List.copyOf(builder.frequencies.keySet());
    sources = List.copyOf(builder.sources.keySet());
    receivers = List.copyOf(builder.receivers.keySet());
    rows = Arrays.copyOf(builder.rows, builder.length);
  }

  /** The number of rows. */
  public int size() {
    return rows.length / 4;
  }

  /** The different frequencies in Hz, in the order of their first rows. */
  public List<Double> frequencies() {
    return frequencies;
  }

  /** The different sources, in the order of their first rows. */
  public List<Source> sources() {
    return sources;
  }

  /** The different receivers, in the order of their first rows. */
  public List<Receiver> receivers() {
    return receivers;
  }

  /** The position of a row's frequency in {@link #frequencies}. */
  public int frequencyIndex(int row) {
    return rows[4 * row];
  }

  /** The position of a row's source in {@link #sources}. */
  public int sourceIndex(int row) {
    return rows[4 * row + 1];
  }

  /** The position of a row's receiver in {@link #receivers}. */
  public int receiverIndex(int row) {
    return rows[4 * row + 2];
  }

  /** The frequency of a row, in Hz. */
  public double frequency(int row) {
    return frequencies.get(frequencyIndex(row));
  }

  public Source source(int row) {
    return sources.get(sourceIndex(row));
  }

  public Receiver receiver(int row) {
    return receivers.get(receiverIndex(row));
  }

  public Component component(int row) {
    return COMPONENTS[rows[4 * row + 3]];
  }

  /** The survey that has only the chosen rows, in the order given. */
  public Survey part(int[] chosen) {
    var part = new Builder();
    Arrays.stream(chosen)
        .forEach(row -> part.add(frequency(row), source(row), receiver(row), component(row)));
    return part.build();
  }

  /** The row numbers, grouped by frequency. */
  public int[][] rowsByFrequency() {
    int[] all = new int[size()];
    Arrays.setAll(all, row -> row);
    return frequencies.size() == 1 ? new int[][] {all} : group(all, this::frequencyIndex);
  }

  /**
   * Groups row numbers by a key, which must not be negative. The groups come in rising order of
   * their keys, none is empty, and rows keep their order within each.
   */
  public static int[][] group(int[] rows, IntUnaryOperator key) {
    int[] keys = Arrays.stream(rows).map(key).toArray();
    int[] counts = new int[Arrays.stream(keys).max().orElse(-1) + 1];
    for (int k : keys) {
      counts[k]++;
    }
    int[][] groups = new int[counts.length][];
    Arrays.setAll(groups, k -> new int[counts[k]]);
    for (int i = rows.length - 1; i >= 0; i--) {
      groups[keys[i]][--counts[keys[i]]] = rows[i];
    }
    return Arrays.stream(groups).filter(g -> g.length > 0).toArray(int[][]::new);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Survey survey
        && frequencies.equals(survey.frequencies)
        && sources.equals(survey.sources)
        && receivers.equals(survey.receivers)
        && Arrays.equals(rows, survey.rows);
  }

  @Override
  public int hashCode() {
    return Objects.hash(frequencies, sources.size(), receivers.size(), rows.length);
  }

  /** Collects rows in order. Equal sources, receivers and frequencies are stored once. */
  public static final class Builder {
    private final Map<Double, Integer> frequencies = new LinkedHashMap<>();
    private final Map<Source, Integer> sources = new LinkedHashMap<>();
    private final Map<Receiver, Integer> receivers = new LinkedHashMap<>();
    private int[] rows = new int[64];
    private int length;

    public Builder add(double frequency, Source source, Receiver receiver, Component component) {
      if (!(frequency > 0 && Double.isFinite(frequency))) {
        throw new InputException("frequency must be positive, not " + Numbers.brief(frequency));
      }
      if (length == rows.length) {
        rows = Arrays.copyOf(rows, 2 * length);
      }
      rows[length++] = frequencies.computeIfAbsent(frequency, f -> frequencies.size());
      rows[length++] = sources.computeIfAbsent(source, s -> sources.size());
      rows[length++] = receivers.computeIfAbsent(receiver, r -> receivers.size());
      rows[length++] = component.ordinal();
      return this;
    }

    public Survey build() {
      return new Survey(this);
    }
  }

  /** The same rows, with each source and each receiver replaced by what a function makes of it. */
  public Survey withStations(UnaryOperator<Source> newSource, UnaryOperator<Receiver> newReceiver) {
    List<Source> shots = sources.stream().map(newSource).toList();
    List<Receiver> stations = receivers.stream().map(newReceiver).toList();
    var changed = new Builder();
    for (int row = 0; row < size(); row++) {
      changed.add(
          frequency(row),
          shots.get(sourceIndex(row)),
          stations.get(receiverIndex(row)),
          component(row));
    }
    return changed.build();
  }
}
