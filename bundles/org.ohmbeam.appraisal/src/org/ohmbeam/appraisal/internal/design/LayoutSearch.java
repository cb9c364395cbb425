package org.ohmbeam.appraisal.internal.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ohmbeam.aperture.internal.data.DataErrors;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.internal.provisional.Parallel;

/**
 * Chooses lines, frequencies and receivers. One survey that holds every candidate is modelled once.
 * What a receiver adds to the inner products of a goal's vectors is then a small matrix, and the
 * matrices of a design's receivers simply add. Errors that all receivers share are further columns,
 * and are eliminated from the sum.
 */
final class LayoutSearch {
  private final SurveyArea area;
  private final Goal goal;
  private final List<Vec3> sites;
  private final Survey survey;

  /**
   * The goal's vectors, the shared errors, and each receiver's own errors, all divided by the
   * noise.
   */
  private final List<double[]> columns = new ArrayList<>();

  private final int wanted;
  private final int kept;

  /** The rows of each site at each frequency. */
  private final Map<Gather, int[]> gathers = new HashMap<>();

  private record Gather(String receiver, double frequency) {}

  private record Scored(SurveyLayout layout, double score) {}

  /**
   * @param planned the survey of {@link #everything}
   */
  LayoutSearch(SurveyArea area, List<Vec3> sites, Goal goal, Planned planned, Progress progress) {
    this.area = area;
    this.sites = sites;
    this.goal = goal;
    survey = planned.data().survey;
    DataErrors.Simplified errors = planned.data().simplified(progress);
    columns.addAll(planned.columns());
    wanted = columns.size();
    errors.patterns().stream()
        .filter(DataErrors.Imprint::shared)
        .forEach(own -> columns.add(own.shape()));
    kept = columns.size();
    errors.patterns().stream()
        .filter(own -> !own.shared())
        .forEach(own -> columns.add(own.shape()));
    columns.forEach(
        column -> Arrays.setAll(column, n -> column[n] / Math.sqrt(errors.variances()[n])));
    for (int[] atFrequency : survey.rowsByFrequency()) {
      for (int[] rows : Survey.group(atFrequency, survey::receiverIndex)) {
        gathers.put(new Gather(survey.receiver(rows[0]).name(), survey.frequency(rows[0])), rows);
      }
    }
  }

  /** The layout that holds all the sites and frequencies, and the lines of all the plans. */
  static SurveyLayout everything(SurveyArea area, List<Vec3> sites, Stream<SurveyLayout.Tow> tows) {
    Map<SurveyLayout.Tow, Interval> lines = new LinkedHashMap<>();
    tows.forEach(
        tow ->
            lines.merge(
                new SurveyLayout.Tow(tow.crossing(), tow.aside(), new Interval(0, 0)),
                tow.along(),
                Interval::union));
    return new SurveyLayout(
        lines.entrySet().stream()
            .map(
                line ->
                    new SurveyLayout.Tow(
                        line.getKey().crossing(), line.getKey().aside(), line.getValue()))
            .toList(),
        sites,
        area.frequencies);
  }

  /** The best layout with so many receivers and frequencies, and this length of tow in metres. */
  SurveyLayout best(int receivers, double length, int frequencies, Progress progress) {
    List<List<SurveyLayout.Tow>> plans = area.plans(length);
    return Collections.max(
            Parallel.map(
                plans.size(),
                progress,
                "Trying lines and receivers",
                n -> best(plans.get(n), receivers, frequencies)),
            Comparator.comparingDouble(Scored::score))
        .layout;
  }

  private Scored best(List<SurveyLayout.Tow> tows, int receivers, int frequencyCount) {
    Set<Source> shots =
        tows.stream()
            .flatMap(
                tow -> tow.shots(area.spacing).stream().map(place -> area.source("", tow, place)))
            .collect(Collectors.toSet());
    List<Boolean> used =
        survey.sources().stream().map(own -> shots.contains(own.named(""))).toList();
    List<List<DMatrixRMaj>> products =
        area.frequencies.stream()
            .map(
                frequency ->
                    IntStream.range(0, sites.size())
                        .mapToObj(site -> products(site, frequency, used))
                        .toList())
            .toList();
    // The frequencies are chosen first, for receivers that are spread thinly over all the sites.
    List<Integer> frequencies =
        choose(
            products.stream()
                .map(all -> sum(all.stream(), receivers / (double) sites.size()))
                .toList(),
            frequencyCount);
    List<DMatrixRMaj> bySite =
        IntStream.range(0, sites.size())
            .mapToObj(site -> sum(frequencies.stream().map(f -> products.get(f).get(site)), 1))
            .toList();
    List<Integer> chosen = choose(bySite, receivers);
    return new Scored(
        new SurveyLayout(
            tows,
            chosen.stream().sorted().map(sites::get).toList(),
            frequencies.stream().map(area.frequencies::get).sorted().toList()),
        score(sum(chosen.stream().map(bySite::get), 1)));
  }

  /**
   * Adds the best candidate until there are enough. Then each in turn is given back, and the best
   * taken in its place.
   */
  private List<Integer> choose(List<DMatrixRMaj> candidates, int count) {
    var chosen = new ArrayList<Integer>();
    var total = new DMatrixRMaj(kept, kept);
    var trial = new DMatrixRMaj(kept, kept);
    for (int turn = 0; turn < 2 * count; turn++) {
      if (turn >= count) {
        CommonOps_DDRM.subtractEquals(total, candidates.get(chosen.remove(0)));
      }
      double[] scores =
          IntStream.range(0, candidates.size())
              .mapToDouble(
                  n ->
                      chosen.contains(n)
                          ? Double.NEGATIVE_INFINITY
                          : score(CommonOps_DDRM.add(total, candidates.get(n), trial)))
              .toArray();
      chosen.add(
          IntStream.range(0, scores.length)
              .boxed()
              .max(Comparator.comparingDouble(n -> scores[n]))
              .orElseThrow());
      CommonOps_DDRM.addEquals(total, candidates.get(chosen.get(chosen.size() - 1)));
    }
    return chosen;
  }

  private double score(DMatrixRMaj products) {
    return goal.score(eliminated(products, wanted));
  }

  private DMatrixRMaj sum(Stream<DMatrixRMaj> matrices, double factor) {
    var sum = new DMatrixRMaj(kept, kept);
    matrices.forEach(matrix -> CommonOps_DDRM.addEquals(sum, factor, matrix));
    return sum;
  }

  /** What one receiver adds at one frequency, from the shots that are used. */
  private DMatrixRMaj products(int site, double frequency, List<Boolean> used) {
    int[] rows =
        Arrays.stream(
                gathers.getOrDefault(
                    new Gather(SurveyArea.receiverName(site), frequency), new int[0]))
            .filter(row -> used.get(survey.sourceIndex(row)))
            .toArray();
    if (rows.length == 0) {
      return new DMatrixRMaj(kept, kept);
    }
    var values = new DMatrixRMaj(columns.size(), 2 * rows.length);
    for (int c = 0; c < columns.size(); c++) {
      for (int n = 0; n < values.numCols; n++) {
        values.set(c, n, columns.get(c)[2 * rows[n / 2] + n % 2]);
      }
    }
    return eliminated(
        CommonOps_DDRM.multTransB(values, values, new DMatrixRMaj(columns.size(), columns.size())),
        kept);
  }

  /**
   * The products of the first columns, once each later one has been fitted as an error with a
   * standard normal factor: A - B (1 + C)⁻¹ Bᵀ.
   */
  static DMatrixRMaj eliminated(DMatrixRMaj products, int count) {
    int size = products.numRows;
    double[] a = products.data.clone();
    for (int last = size - 1; last >= count; last--) {
      for (int i = 0; i < last; i++) {
        double factor = a[last * size + i] / (1 + a[last * size + last]);
        for (int j = 0; j <= i; j++) {
          a[i * size + j] -= factor * a[last * size + j];
        }
      }
    }
    var left = new DMatrixRMaj(count, count);
    for (int n = 0; n < count * count; n++) {
      left.set(n, a[Math.max(n / count, n % count) * size + Math.min(n / count, n % count)]);
    }
    return left;
  }
}
