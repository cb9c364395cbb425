package org.ohmbeam.aperture.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/** The sources in use, as positions along parallel tow lines. */
public final class Shots {
  private static final Parameter FIRST =
      Parameter.text(
              "first-shot", "The name of the first source to use; by default the table's first.")
          .referringTo(Parameter.Referent.SOURCE);
  private static final Parameter LAST =
      Parameter.text(
              "last-shot", "The name of the last source to use; by default the table's last.")
          .referringTo(Parameter.Referent.SOURCE);
  private static final List<Parameter> BOUNDS = Region.parameters("shots", "the sources to use");
  public static final List<Parameter> PARAMETERS =
      Stream.concat(Stream.of(FIRST, LAST), BOUNDS.stream()).toList();

  /** Shots that leave no wider gap than this across the tow, in metres, are on one line. */
  private static final double LINE_GAP = 200;

  private final List<Source> sources;
  private final boolean onePolarity;

  /** From the first to the last. */
  private final int[] used;

  /** The direction in which positions grow: that of x or y where the lines follow one of them. */
  private final Vec3 axis;

  private final double[] along;

  /** For each source its line, counted across the tow; -1 if it is not in use. */
  private final int[] line;

  /** For each line its distinct positions in rising order, and its mean point. */
  private final List<double[]> points = new ArrayList<>();

  private final List<Vec3> centres = new ArrayList<>();
  private final double spacing;
  private final double[] share;

  public Shots(Survey survey, Settings settings, Layout layout) {
    sources = survey.sources();
    onePolarity = layout != Layout.CROSS;
    used = select(sources, settings);
    axis = Course.of(indices().mapToObj(sources::get).toList(), layout == Layout.LINE);
    along = sources.stream().mapToDouble(source -> along(source.centre())).toArray();
    line = new int[sources.size()];
    Arrays.fill(line, -1);
    findLines();
    spacing = medianStep(longestLine());
    share =
        IntStream.range(0, line.length)
            .mapToDouble(s -> uses(s) ? share(points.get(line[s]), along[s]) : 1)
            .toArray();
  }

  /** The median distance between neighbours among sorted positions; zero if there is only one. */
  public static double medianStep(double[] sorted) {
    double[] steps =
        IntStream.range(1, sorted.length)
            .mapToDouble(i -> sorted[i] - sorted[i - 1])
            .sorted()
            .toArray();
    return steps.length == 0 ? 0 : steps[(steps.length - 1) / 2];
  }

  /** The indices of the sources in use, from the first to the last. */
  public IntStream indices() {
    return Arrays.stream(used);
  }

  boolean uses(int shot) {
    return line[shot] >= 0;
  }

  public Source source(int shot) {
    return sources.get(shot);
  }

  /** The position along the lines, in metres. */
  public double along(Vec3 point) {
    return point.dot(axis);
  }

  public double along(int shot) {
    return along[shot];
  }

  /** The position across the lines, in metres: y, if they follow x. */
  public double across(Vec3 point) {
    return axis.cross(point).z();
  }

  /** The point at these positions along and across the lines. */
  public Vec3 pointAt(double position, double side, double z) {
    return axis.times(position).plus(axis.turned(90).times(side)).plus(new Vec3(0, 0, z));
  }

  public int lines() {
    return points.size();
  }

  public int lineOf(int shot) {
    return line[shot];
  }

  /** The mean of a line's sources. */
  public Vec3 centreOf(int index) {
    return centres.get(index);
  }

  /** The positions of the line that has the most, in rising order. */
  public double[] longestLine() {
    return Collections.max(points, Comparator.comparingInt(p -> p.length));
  }

  /** The positions from end to end. */
  public Interval extent() {
    return Interval.of(indices().mapToDouble(this::along));
  }

  /** The position of the first shot, or of the last. */
  public double end(boolean atLast) {
    return along[used[atLast ? used.length - 1 : 0]];
  }

  /** 1 if the ship sailed towards growing positions, otherwise -1. */
  public int sense() {
    return used.length < 2 || along[used[1]] >= along[used[0]] ? 1 : -1;
  }

  /** The usual distance between shots, in metres. */
  public double spacing() {
    return spacing;
  }

  /** The length of tow that a shot stands for, in spacings: 1 for regular shots. */
  public double share(int shot) {
    return share[shot];
  }

  /** -1 for a shot whose current runs against that of the first, otherwise 1. */
  public int polarity(int shot) {
    return onePolarity
            && sources.get(shot).direction().dot(sources.get(used[0]).direction()) < -1e-9
        ? -1
        : 1;
  }

  /** The values as if every current ran as the first does. */
  Values oriented(DataSet data) {
    int[] signs = IntStream.range(0, sources.size()).map(this::polarity).toArray();
    return Values.of(
        data.size(), row -> data.value(row).times(signs[data.survey().sourceIndex(row)]));
  }

  /** How far above a point the nearest shot was towed, in metres. */
  double heightOver(Vec3 point) {
    return point.z()
        - indices()
            .mapToObj(shot -> source(shot).centre())
            .min(Comparator.comparingDouble(c -> c.minus(point).horizontal().norm()))
            .orElseThrow()
            .z();
  }

  /**
   * The axis of positions along the lines. It is linked to other views if the lines follow x or y.
   */
  public Axis axis() {
    return Axis.of(
        axis.y() == 0 ? Axis.Quantity.X : axis.x() == 0 ? Axis.Quantity.Y : Axis.Quantity.OTHER,
        label());
  }

  /** What positions along the lines are called. */
  public String label() {
    return axis.y() == 0 ? "x" : axis.x() == 0 ? "y" : "Position along the line";
  }

  /** Whether the table turns back along a line more often than a ship that sails out and home. */
  boolean isShuffled() {
    return onePolarity
        && Stream.of(Survey.group(used, shot -> line[shot]))
            .anyMatch(
                own ->
                    IntStream.range(2, own.length)
                            .filter(
                                i ->
                                    (along[own[i]] - along[own[i - 1]])
                                            * (along[own[i - 1]] - along[own[i - 2]])
                                        < 0)
                            .count()
                        > 1);
  }

  /** Throws unless the shots lie on one line. */
  void requireOneLine() {
    if (lines() > 1) {
      throw new InputException(
          "the shots lie on " + lines() + " lines; choose one with first-shot and last-shot");
    }
  }

  private void findLines() {
    ToDoubleFunction<Integer> side = shot -> across(sources.get(shot).centre());
    List<Integer> sorted = indices().boxed().sorted(Comparator.comparingDouble(side)).toList();
    int from = 0;
    for (int i = 1; i <= sorted.size(); i++) {
      if (i == sorted.size()
          || side.applyAsDouble(sorted.get(i)) - side.applyAsDouble(sorted.get(i - 1)) > LINE_GAP) {
        List<Integer> own = sorted.subList(from, i);
        own.forEach(shot -> line[shot] = points.size());
        // Repeats of a shot point, as from a second pass, do not count towards the spacing.
        points.add(own.stream().mapToDouble(s -> rounded(along[s])).sorted().distinct().toArray());
        centres.add(
            own.stream()
                .map(s -> sources.get(s).centre())
                .reduce(new Vec3(0, 0, 0), Vec3::plus)
                .times(1.0 / own.size()));
        from = i;
      }
    }
  }

  /** Half the way to each neighbour; a gap of over two spacings is a gap, not a longer shot. */
  private double share(double[] positions, double position) {
    if (positions.length == 1) {
      return 1;
    }
    int i = Arrays.binarySearch(positions, rounded(position));
    double before = i > 0 ? positions[i] - positions[i - 1] : positions[1] - positions[0];
    double after = i + 1 < positions.length ? positions[i + 1] - positions[i] : before;
    double length = (Math.min(before, 2 * spacing) + Math.min(after, 2 * spacing)) / (2 * spacing);
    // Positions rounded in a file must not disturb the weights of regular shots.
    return Math.abs(length - 1) < 0.01 ? 1 : length;
  }

  private static double rounded(double position) {
    return Math.rint(1000 * position) / 1000 + 0.0;
  }

  private static int[] select(List<Source> sources, Settings settings) {
    List<String> names = sources.stream().map(Source::name).toList();
    int first =
        settings.has(FIRST) ? found(names.indexOf(settings.text(FIRST)), settings, FIRST) : 0;
    int last =
        settings.has(LAST)
            ? found(names.lastIndexOf(settings.text(LAST)), settings, LAST)
            : sources.size() - 1;
    Region region = Region.of(settings, BOUNDS);
    int[] chosen =
        IntStream.rangeClosed(0, Math.abs(last - first))
            .map(i -> last >= first ? first + i : first - i)
            .filter(shot -> region.contains(sources.get(shot).centre()))
            .toArray();
    if (chosen.length == 0) {
      throw new InputException("no source lies within shots-x-min to shots-y-max");
    }
    return chosen;
  }

  private static int found(int index, Settings settings, Parameter parameter) {
    if (index < 0) {
      throw new InputException(
          parameter.id() + ": there is no source '" + settings.text(parameter) + "'");
    }
    return index;
  }
}
