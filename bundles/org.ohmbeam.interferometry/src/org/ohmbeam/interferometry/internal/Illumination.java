package org.ohmbeam.interferometry.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.Survey;

/**
 * The sources of a decomposition at one frequency: single shots, or tapered apertures of them (Fan
 * 2010, §3.5).
 */
final class Illumination {
  final ReceiverLattice lattice;

  /** The centre of each source. */
  final List<Vec3> centres = new ArrayList<>();

  /** For each source, the weights of its shots by their indices in the survey. */
  private final List<Map<Integer, Double>> weights = new ArrayList<>();

  private final Survey survey;
  private final Map<Integer, int[]> rowsOfShot = new LinkedHashMap<>();

  /**
   * Makes the sources from the survey's rows at one frequency.
   *
   * @param length the length of an aperture, in metres; 0 for single shots
   */
  Illumination(Survey survey, int[] rows, ReceiverLattice lattice, double length, boolean tapered) {
    this.survey = survey;
    this.lattice = lattice;
    Stream.of(Survey.group(rows, survey::sourceIndex))
        .forEach(own -> rowsOfShot.put(survey.sourceIndex(own[0]), own));

    if (height() <= 0) {
      throw new InputException("all sources must lie above the receivers");
    }
    if (length == 0) {
      rowsOfShot
          .keySet()
          .forEach(
              shot -> {
                centres.add(place(shot));
                weights.add(Map.of(shot, 1.0));
              });
      return;
    }

    for (List<Integer> line : lines()) {
      addApertures(line, length, tapered);
    }
    if (centres.isEmpty()) {
      throw new InputException(
          "no line of shots along the receivers is as long as the aperture, "
              + Numbers.brief(length)
              + " m");
    }
  }

  /**
   * Groups the shots into tow lines, by their distance across the rows and their direction. Each
   * line is sorted along the rows.
   */
  private Collection<List<Integer>> lines() {
    Vec3 u = lattice.u();
    return rowsOfShot.keySet().stream()
        .sorted(Comparator.comparingDouble(s -> u.dot(place(s))))
        .collect(
            Collectors.groupingBy(
                s ->
                    List.of(
                        Math.rint(u.cross(place(s)).z() / height()) + 0.0,
                        Math.rint(u.dot(survey.sources().get(s).direction())) + 0.0),
                LinkedHashMap::new,
                Collectors.toList()))
        .values();
  }

  /** Adds every aperture of this length that fits on one line of shots. */
  private void addApertures(List<Integer> line, double length, boolean tapered) {
    Vec3 u = lattice.u();
    double[] at = line.stream().mapToDouble(s -> u.dot(place(s))).toArray();
    double gap = IntStream.range(1, at.length).mapToDouble(n -> at[n] - at[n - 1]).max().orElse(0);
    double allowed = 1.01 * Math.max(height(), survey.sources().get(line.get(0)).length());
    if (gap > allowed) {
      throw new InputException(
          "an aperture needs a shot every %s m, their height or length, and there is a gap of %s m"
              .formatted(Numbers.rounded(allowed / 1.01, 3), Numbers.rounded(gap, 3)));
    }
    // The apertures lie symmetrically about the middle of the line, one receiver spacing apart.
    double room = (at[at.length - 1] - at[0] + gap - length) / 2;
    for (int n = -(int) (room / lattice.du());
        room > -1e-6 && n <= room / lattice.du() + 1e-9;
        n++) {
      double centre = (at[0] + at[at.length - 1]) / 2 + n * lattice.du();
      Map<Integer, Double> own = new LinkedHashMap<>();
      IntStream.range(0, at.length)
          .filter(s -> Math.abs(at[s] - centre) < length / 2)
          .forEach(
              s ->
                  own.put(
                      line.get(s),
                      tapered ? Math.pow(Math.cos(Math.PI * (at[s] - centre) / length), 4) : 1));
      double sum = own.values().stream().mapToDouble(w -> w).sum();
      own.replaceAll((shot, w) -> w / sum);
      centres.add(place(line.get(0)).plus(u.times(centre - at[0])));
      weights.add(own);
    }
  }

  private Vec3 place(int shot) {
    return survey.sources().get(shot).centre();
  }

  /**
   * The height of the lowest source above the receivers, in metres. The field varies over this
   * distance, so the receivers' spacing must resolve it.
   */
  double height() {
    return rowsOfShot.keySet().stream()
        .mapToDouble(shot -> lattice.origin().z() - survey.sources().get(shot).centre().z())
        .min()
        .orElseThrow();
  }

  /** The source that is nearest to the middle of the receivers. */
  int central() {
    Vec3 middle = lattice.place(0).plus(lattice.place(lattice.size() - 1)).times(0.5);
    return centres.indexOf(
        Collections.min(centres, Comparator.comparingDouble(c -> c.minus(middle).norm())));
  }

  /**
   * The fields Eu, Ev, Hu and Hv of one source at the nodes, where u is along the rows and v across
   * them. The values are given by the survey's row.
   */
  List<double[]> fields(int source, IntFunction<Complex> values) {
    double[][] fields = new double[4][2 * lattice.size()];
    double[][] cover = new double[4][lattice.size()];
    List<Vec3> axes = List.of(lattice.u(), lattice.u().turned(90));
    weights
        .get(source)
        .forEach(
            (shot, weight) -> {
              for (int row : rowsOfShot.getOrDefault(shot, new int[0])) {
                Component component = survey.component(row);
                Complex value = values.apply(row);
                int node = lattice.nodes()[survey.receiverIndex(row)];
                for (int a = 0; a < 2 && value.isFinite(); a++) {
                  double share = survey.receiver(row).axis(component).dot(axes.get(a));
                  FieldArrays.add(
                      fields[(component.isMagnetic() ? 2 : 0) + a],
                      node,
                      value.times(weight * share));
                  cover[(component.isMagnetic() ? 2 : 0) + a][node] += weight * share * share;
                }
              }
            });
    for (int f : lattice.isLine() ? new int[] {0, 3} : new int[] {0, 1, 2, 3}) {
      OptionalInt gap =
          IntStream.range(0, lattice.size())
              .filter(n -> Math.abs(cover[f][n] - 1) > 1e-3)
              .findFirst();
      if (gap.isPresent()) {
        throw new InputException(
            "every shot needs one value of %s at every receiver, and %s has %s at %s"
                .formatted(
                    lattice.isLine()
                        ? "E along the line and of H across it"
                        : "each of Ex, Ey, Hx and Hy",
                    f < 2 ? "E" : "H",
                    cover[f][gap.getAsInt()] < 1 ? "too few" : "too many",
                    lattice.place(gap.getAsInt())));
      }
    }
    return List.of(fields);
  }

  List<double[]> spectra(int source, IntFunction<Complex> values) {
    return fields(source, values).stream().map(lattice::spectrum).toList();
  }
}
