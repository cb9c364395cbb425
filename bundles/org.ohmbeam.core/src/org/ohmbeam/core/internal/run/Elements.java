package org.ohmbeam.core.internal.run;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.provisional.Physics;
import org.ohmbeam.core.internal.provisional.Sums;

/**
 * Builds any source and receiver from straight electric wires and point sensors, which every solver
 * knows. Each row of a survey becomes a weighted sum of rows of those.
 *
 * <ul>
 *   <li>A bent wire or a loop is the sum of its sides.
 *   <li>An antenna is the mean of points along it.
 *   <li>The E of a magnetic dipole m follows by reciprocity, as -iωμ₀ H·m of an electric source at
 *       the receiver.
 *   <li>Its H is that of a small square loop.
 * </ul>
 *
 * @param survey the rows that are solved
 * @param sums one for each row of the original survey
 */
public record Elements(Survey survey, Sums sums) {
  /**
   * The side of a dipole's loop, as a share of the distance over which its field changes. The error
   * is about the square of that share.
   */
  private static final double LAYERED_LOOP = 1e-3;

  /** A 3D solver has fewer digits to lose when the fields of the loop's sides cancel. */
  private static final double MESHED_LOOP = 0.03;

  private static final int MOST_PANELS = 200;

  /**
   * The nodes of Gauss's rule of two points, on an interval from 0 to 1. Its error is below 1e-6 on
   * panels of {@link #PANEL}.
   */
  private static final double[] NODES = {0.5 - 0.5 / Math.sqrt(3), 0.5 + 0.5 / Math.sqrt(3)};

  private static final double PANEL = 0.05;

  /** Whether a survey has any station that a solver cannot take as it is. */
  public static boolean areNeeded(Survey survey) {
    return !survey.sources().stream().allMatch(Source::isStraight)
        || survey.receivers().stream().anyMatch(receiver -> receiver.length() > 0);
  }

  /**
   * @param layered whether the layered solver will solve them
   */
  public static Elements of(Survey survey, Earth earth, boolean layered) {
    // The field changes over a skin depth, or over the distance to the nearest other station.
    double skinDepth = shortestSkinDepth(survey, earth);
    double[] sourceScales =
        DoubleStream.generate(() -> skinDepth).limit(survey.sources().size()).toArray();
    double[] receiverScales =
        DoubleStream.generate(() -> skinDepth).limit(survey.receivers().size()).toArray();
    List<List<Source>> sides =
        survey.sources().stream()
            .map(own -> own.path().isEmpty() ? List.of(own) : sides(own.name(), own.corners()))
            .toList();
    for (int row = 0; row < survey.size(); row++) {
      Receiver receiver = survey.receiver(row);
      double distance =
          sides.get(survey.sourceIndex(row)).stream()
              .mapToDouble(side -> side.distanceTo(receiver.position()))
              .min()
              .orElseThrow();
      if (distance < 1e-5) {
        throw new InputException(
            "receiver '%s' at %s lies on source '%s', where the field is infinite"
                .formatted(receiver.name(), receiver.position(), survey.source(row).name()));
      }
      int s = survey.sourceIndex(row);
      int r = survey.receiverIndex(row);
      sourceScales[s] = Math.min(sourceScales[s], distance);
      receiverScales[r] =
          Math.min(receiverScales[r], Math.max(0, distance - receiver.length() / 2));
    }
    var terms = new Terms();
    for (int row = 0; row < survey.size(); row++) {
      int source = survey.sourceIndex(row);
      terms.add(
          survey,
          row,
          sides.get(source),
          (layered ? LAYERED_LOOP : MESHED_LOOP) * sourceScales[source],
          points(
              survey.receiver(row),
              survey.component(row),
              receiverScales[survey.receiverIndex(row)],
              earth));
    }
    return terms.elements();
  }

  private static double shortestSkinDepth(Survey survey, Earth earth) {
    double highest = Collections.max(survey.frequencies());
    return earth.layers().stream()
        .mapToDouble(layer -> Physics.skinDepth(layer.resistivity().horizontal(), highest))
        .min()
        .orElseThrow();
  }

  /** The data of the original survey, from those of the elements. */
  public DataSet summed(DataSet solved, Survey original) {
    double[] values = sums.of(solved::value);
    return DataSet.of(original, row -> new Complex(values[2 * row], values[2 * row + 1]));
  }

  private static List<Source> sides(String name, List<Vec3> corners) {
    return IntStream.range(1, corners.size())
        .mapToObj(n -> Source.along(name, corners.subList(n - 1, n + 1)))
        .toList();
  }

  /**
   * The points of an antenna, each with its share. Its panels end at interfaces, where the field
   * across them jumps.
   */
  private static Map<Receiver, Double> points(
      Receiver receiver, Component component, double scale, Earth earth) {
    var point =
        new Receiver(
            receiver.name(),
            receiver.position(),
            receiver.azimuth(),
            receiver.dip(),
            receiver.roll());
    if (component.isMagnetic() || receiver.length() == 0) {
      return Map.of(point, 1.0);
    }
    Vec3 way = receiver.axis(component).times(receiver.length());
    Vec3 at = receiver.position();
    int panels = (int) Math.min(MOST_PANELS, Math.ceil(receiver.length() / (PANEL * scale)));
    double[] ends =
        DoubleStream.concat(
                IntStream.rangeClosed(0, panels).mapToDouble(n -> n / (double) panels - 0.5),
                earth.layers().stream()
                    .mapToDouble(layer -> (layer.topAt(at.x(), at.y()) - at.z()) / way.z())
                    .filter(share -> Math.abs(share) < 0.5))
            .map(share -> share + 0.0)
            .sorted()
            .distinct()
            .toArray();
    Map<Receiver, Double> points = new LinkedHashMap<>();
    for (int n = 1; n < ends.length; n++) {
      for (double node : NODES) {
        points.merge(
            point.movedTo(at.plus(way.times(ends[n - 1] + node * (ends[n] - ends[n - 1])))),
            (ends[n] - ends[n - 1]) / NODES.length,
            Double::sum);
      }
    }
    return points;
  }

  /** Collects the sums, row by row. */
  private static final class Terms {
    private final Survey.Builder rows = new Survey.Builder();
    private final IntStream.Builder starts = IntStream.builder().add(0);
    private final DoubleStream.Builder weights = DoubleStream.builder();
    private int count;

    /**
     * @param side that of the loop of a magnetic dipole, in metres
     */
    void add(
        Survey survey, int row, List<Source> sides, double side, Map<Receiver, Double> points) {
      Source source = survey.source(row);
      Component component = survey.component(row);
      double frequency = survey.frequency(row);
      boolean dipole = source.type() == Source.Type.MAGNETIC && source.path().isEmpty();
      if (dipole && !component.isMagnetic()) {
        Receiver receiver = survey.receiver(row);
        Vec3 axis = receiver.axis(component);
        add(
            frequency,
            new Source(
                receiver.name(),
                receiver.position(),
                axis.azimuth(),
                axis.dip(),
                receiver.length()),
            new Receiver(source.name(), source.centre(), source.azimuth(), source.dip(), 0),
            Component.Hx,
            new Complex(0, -2 * Math.PI * frequency * Physics.MU0));
      } else {
        for (Source wire : dipole ? sides(source.name(), square(source, side)) : sides) {
          double share =
              source.isStraight() ? 1 : wire.length() / (dipole ? side * side : source.size());
          points.forEach(
              (point, weight) ->
                  add(frequency, wire, point, component, new Complex(share * weight, 0)));
        }
      }
      starts.add(count);
    }

    private static List<Vec3> square(Source dipole, double side) {
      Vec3 level = Vec3.direction(dipole.azimuth() + 90, 0).times(side / 2);
      Vec3 third = dipole.direction().cross(level);
      return IntStream.rangeClosed(0, 4)
          .map(n -> n % 4)
          .mapToObj(
              n ->
                  dipole
                      .centre()
                      .plus(level.times(n == 0 || n == 3 ? 1 : -1))
                      .plus(third.times(n < 2 ? 1 : -1)))
          .toList();
    }

    private void add(
        double frequency, Source wire, Receiver point, Component component, Complex weight) {
      rows.add(frequency, wire, point, component);
      weights.add(weight.re()).add(weight.im());
      count++;
    }

    Elements elements() {
      return new Elements(
          rows.build(),
          new Sums(
              starts.build().toArray(),
              IntStream.range(0, count).toArray(),
              weights.build().toArray()));
    }
  }
}
