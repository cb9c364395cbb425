package org.ohmbeam.aperture.internal.areal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.aperture.internal.data.Comparison;
import org.ohmbeam.aperture.internal.data.Region;
import org.ohmbeam.aperture.internal.data.Shots;
import org.ohmbeam.aperture.internal.figure.ScoreMap;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.aperture.internal.sum.Fit;
import org.ohmbeam.aperture.internal.sum.Window;
import org.ohmbeam.aperture.internal.sum.Windows;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.internal.provisional.Parallel;
import org.ohmbeam.core.internal.provisional.Physics;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Merit;
import org.ohmbeam.core.spi.Parameter;

/**
 * Searches a grid of θ, φ, a_i and a_c for the best beam (Knaak 2015, §3.4). A beam's score is the
 * mean ratio of data to background over the receivers in a box.
 *
 * <p>Each weight is an inline factor times a crossline factor, so a tow line is summed once for all
 * crossline tapers. The innermost loops run over receivers.
 */
final class BeamSearch {
  static final Parameter QUADRANTS =
      Parameter.flag(
          "all-quadrants",
          false,
          "Search φ all round and negative tapers too, which takes 14 times as long.");

  /** Receivers are scanned in blocks of this many, which fit in the processor's cache. */
  private static final int BLOCK = 160;

  private final Comparison comparison;
  private final List<Window> all;
  private final Beam template;
  private final Region box;
  private final List<List<Window>> blocks = new ArrayList<>();
  private final int receivers;

  /** The indices of the sources, in rising order. */
  private final int[] sources;

  /** The inline, crossline and depth position of each source from the array's centre, in metres. */
  private final Vec3[] places;

  private final double[] thetas = ScoreMap.steps(0, 90.0 / 14, 15);
  private final double[] phis;
  private final double[] tapers;

  BeamSearch(
      Comparison comparison, List<Window> all, Region box, Beam template, boolean allQuadrants) {
    this.comparison = comparison;
    this.all = all;
    this.box = box;
    this.template = template;
    List<Window> inside = Windows.within(all, box);
    receivers = inside.size();
    for (List<Window> own :
        inside.stream()
            .collect(
                Collectors.groupingBy(
                    w -> w.gather().channel().frequency(), TreeMap::new, Collectors.toList()))
            .values()) {
      for (int from = 0; from < own.size(); from += BLOCK) {
        blocks.add(own.subList(from, Math.min(own.size(), from + BLOCK)));
      }
    }
    Shots shots = comparison.shots;
    sources = shots.indices().sorted().toArray();
    Vec3 centre = all.get(0).centre();
    var origin = new Vec3(shots.along(centre), shots.across(centre), centre.z());
    places =
        Arrays.stream(sources)
            .mapToObj(s -> Beam.place(shots, s).minus(origin))
            .toArray(Vec3[]::new);
    phis = ScoreMap.steps(0, 90.0 / 14, allQuadrants ? 56 : 15);
    tapers = allQuadrants ? ScoreMap.steps(-1, 0.125, 17) : ScoreMap.steps(0, 0.125, 9);
  }

  /** The mean ratio of each candidate: a_c runs fastest, then a_i, φ and θ. */
  double[] scores(Values data, Progress progress) {
    double[] scores = new double[thetas.length * phis.length * tapers.length * tapers.length];
    for (double[] part :
        Parallel.map(
            blocks.size(),
            progress,
            "Searching for the beam",
            b -> scan(data, blocks.get(b), progress))) {
      Arrays.setAll(scores, c -> scores[c] + part[c] / receivers);
    }
    // A candidate that cancels a background completely has no finite ratio, so it scores 0.
    return Arrays.stream(scores).map(score -> Double.isFinite(score) ? score : 0).toArray();
  }

  Fit fit(Values data, Progress progress) {
    double[] scores = scores(data, progress);
    int top = ScoreMap.peak(scores);

    Beam best = candidate(top);
    Fit fit =
        best.fit(comparison, all)
            .aimedAt(box)
            .choosing(Beam.THETA, best.theta())
            .choosing(Beam.PHI, best.phi())
            .choosing(Beam.INLINE, best.taper().x())
            .choosing(Beam.CROSSLINE, best.taper().y());
    fit.merits.add(new Merit("candidates", "Candidates searched", scores.length, ""));
    fit.merits.add(
        new Merit("search_score", "Score of the search, the mean ratio", scores[top], ""));

    fit.figures.add(steered -> figure(scores, top));
    return fit;
  }

  /** Draws the scores by angle and by taper, in two slices through the best candidate. */
  private Figure figure(double[] scores, int top) {
    Beam best = candidate(top);
    int square = tapers.length * tapers.length;
    var byAngle =
        new ScoreMap(
            phis,
            thetas,
            IntStream.range(0, scores.length / square)
                .mapToDouble(a -> scores[a * square + top % square])
                .toArray());
    var byTaper =
        new ScoreMap(
            tapers,
            tapers,
            Arrays.copyOfRange(scores, top - top % square, top - top % square + square));
    Axis colours =
        Axis.linear("Mean ratio in the box")
            .within(
                Interval.of(
                        DoubleStream.concat(
                            Arrays.stream(byAngle.scores()), Arrays.stream(byTaper.scores())))
                    .widened(1e-3));
    return new Figure(
        "search",
        "Search for the beam",
        "Two slices through the best candidate, "
            + best
            + ". One receiver near a null of the background can set a mean: compare the median.",
        2,
        List.of(
            byAngle.panel(
                "Angles",
                "φ (°)",
                "θ (°)",
                colours,
                List.of(ScoreMap.mark(best.phi(), best.theta()))),
            byTaper.panel(
                "Tapers",
                "a_c",
                "a_i",
                colours,
                List.of(ScoreMap.mark(best.taper().y(), best.taper().x())))),
        Figure.Role.SEARCH);
  }

  Beam candidate(int index) {
    int n = tapers.length;
    return new Beam(
        thetas[index / n / n / phis.length],
        phis[index / n / n % phis.length],
        new Vec3(tapers[index / n % n], tapers[index % n], template.taper().z()),
        template.resistivity());
  }

  /** The sum of the ratios over one block of receivers, for each candidate. */
  private double[] scan(Values data, List<Window> block, Progress progress) {
    int count = block.size();
    int lines = comparison.shots.lines();
    double k =
        1 / Physics.skinDepth(template.resistivity(), block.get(0).gather().channel().frequency());
    Values[] fields = fields(data, block);
    double[][] inline = new double[tapers.length][sources.length];
    double[][] crossline = new double[tapers.length][lines];
    for (int t = 0; t < tapers.length; t++) {
      for (int j = 0; j < sources.length; j++) {
        inline[t][j] =
            Math.exp(-k * (tapers[t] * places[j].x() + template.taper().z() * places[j].z()));
        crossline[t][comparison.shots.lineOf(sources[j])] =
            Math.exp(-k * tapers[t] * places[j].y());
      }
    }
    Values[] partial = new Values[lines];
    Arrays.setAll(partial, line -> Values.zeros(2 * count));
    Values sum = Values.zeros(2 * count);
    double[] scores = new double[thetas.length * phis.length * tapers.length * tapers.length];
    for (int c = 0; c < scores.length; ) {
      progress.check();
      Vec3 n = candidate(c).direction();
      Values turns = Values.of(sources.length, j -> Complex.polar(1, -k * n.dot(places[j])));
      for (double[] sizes : inline) {
        Stream.of(partial).forEach(Values::clear);
        for (int j = 0; j < sources.length; j++) {
          partial[comparison.shots.lineOf(sources[j])].add(turns.get(j).times(sizes[j]), fields[j]);
        }
        for (double[] shares : crossline) {
          sum.clear();
          for (int line = 0; line < lines; line++) {
            sum.add(new Complex(shares[line], 0), partial[line]);
          }
          scores[c++] = sumOfRatios(sum, count);
        }
      }
    }
    return scores;
  }

  /**
   * Lays out one vector for each source: its data at the block's receivers, followed by the
   * background at the same receivers.
   */
  private Values[] fields(Values data, List<Window> block) {
    Values[] fields = new Values[sources.length];
    Arrays.setAll(fields, j -> Values.zeros(2 * block.size()));
    for (int r = 0; r < block.size(); r++) {
      for (int row : block.get(r).rows()) {
        Values field = fields[Arrays.binarySearch(sources, comparison.shot(row))];
        field.add(r, data.get(row));
        field.add(block.size() + r, comparison.background.get(row));
      }
    }
    return fields;
  }

  private static double sumOfRatios(Values sum, int count) {
    double total = 0;
    for (int r = 0; r < count; r++) {
      total += Math.sqrt(sum.abs2(r) / sum.abs2(count + r));
    }
    return total;
  }
}
