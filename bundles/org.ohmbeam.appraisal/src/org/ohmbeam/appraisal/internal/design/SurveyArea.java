package org.ohmbeam.appraisal.internal.design;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.appraisal.internal.prior.Footprint;
import org.ohmbeam.appraisal.internal.prior.Prior;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Lens;
import org.ohmbeam.core.earth.Shape;
import org.ohmbeam.core.internal.provisional.Physics;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * The ground over a prospect, and the lines, places and frequencies that a survey of it may have.
 * Its frame has x along the prospect's long axis, and the origin at its centre.
 */
final class SurveyArea {
  static final Parameter SPACING =
      Parameter.number(
              "shot-spacing",
              "m",
              50,
              2000,
              "The distance between shots. Each shot has the study's noise.")
          .orElse(400)
          .inGroup("Tow");
  static final Parameter HEIGHT =
      Parameter.number(
              "tow-height",
              "m",
              0,
              5000,
              "The height of the source above the seabed; ordinarily 50, and 0 on land.")
          .inGroup("Tow");

  /**
   * Nearer than this to the source, in metres, a receiver is saturated or too sensitive to
   * navigation.
   */
  private static final double LEAST_OFFSET = 1000;

  final double spacing;
  final List<Double> frequencies;
  private final Earth dry;
  private final Vec3 centre;
  private final double azimuth;
  private final double height;

  /** Half the prospect's length and width, as x and y. */
  private final Vec3 half;

  /** The longest offset that is recorded, in metres. */
  private final double reach;

  SurveyArea(Prior prior, Settings settings) {
    dry = prior.dry;
    spacing = settings.number(SPACING);
    List<Shape> shapes = prior.bodies(prior.spread(0, 1).get(0)).stream().map(Body::shape).toList();
    if (!shapes.stream().allMatch(Shape::isBounded)) {
      throw new InputException("a survey can be designed only for a prospect that has an outline");
    }
    Box first =
        shapes.get(0) instanceof Lens
            ? Footprint.equivalent(shapes.get(0))
            : Footprint.bounds(shapes.get(0));
    azimuth = Math.rint(first.azimuth() + (first.y().length() > first.x().length() ? 90 : 0));
    List<Vec3> corners =
        shapes.stream()
            .flatMap(shape -> shape.outline().stream())
            .map(at -> at.turned(-azimuth))
            .toList();
    Interval along = Interval.of(corners.stream().mapToDouble(Vec3::x));
    Interval across = Interval.of(corners.stream().mapToDouble(Vec3::y));
    centre = new Vec3(along.centre(), across.centre(), 0).turned(azimuth);
    half = new Vec3(along.length() / 2, across.length() / 2, 0);
    double ground = dry.groundAt(centre.x(), centre.y());
    double burial = first.depths().centre() - ground;
    reach = Math.min(14_000, 100 * Math.rint(30 + 0.06 * burial));
    height = settings.number(HEIGHT, dry.isMarine() ? Math.min(50, Math.abs(ground) / 2) : 0);
    if (height > 0 && dry.layerAt(new Vec3(centre.x(), centre.y(), ground - height)).isAir()) {
      throw new InputException(
          "%s: %s m above the ground is in the air".formatted(HEIGHT.id(), Numbers.brief(height)));
    }
    // At the middle frequency the overburden's skin depth is the depth of burial.
    double middle =
        Math.pow(
            Physics.skinDepth(dry.layerAt(ground + burial / 2).resistivity().horizontal(), 1)
                / burial,
            2);
    frequencies =
        Stream.of(1.0, 2.0, 0.5, 4.0, 0.25)
            .map(factor -> Numbers.parse(Numbers.rounded(factor * middle, 2)))
            .toList();
  }

  /** The distance between candidate lines of one direction, in metres. */
  private double step(boolean crossing) {
    return Math.max(250, 250 * Math.rint(0.4 * half.get(crossing ? 0 : 1) / 250));
  }

  /** The longest line that is of use, in metres. */
  private double longest(boolean crossing) {
    return 2 * half.get(crossing ? 1 : 0) + 1.4 * reach;
  }

  /**
   * A line of at most this length, so many steps aside, whose middle is shifted by a share of its
   * length.
   */
  private SurveyLayout.Tow tow(boolean crossing, int steps, double length, double shift) {
    double shots = Math.floor(Math.min(length, longest(crossing)) / spacing + 1e-9);
    double first =
        Math.max(-Math.ceil(longest(crossing) / 2 / spacing), Math.rint(shots * (shift - 0.5)));
    return new SurveyLayout.Tow(
        crossing, steps * step(crossing), new Interval(first, first + shots).times(spacing));
  }

  /**
   * The ways to spend a length of tow, in metres: on up to five parallel lines, or on lines that
   * cross.
   */
  List<List<SurveyLayout.Tow>> plans(double length) {
    var plans = new LinkedHashSet<List<SurveyLayout.Tow>>();
    for (boolean crossing : List.of(false, true)) {
      for (List<Integer> steps :
          List.of(
              List.of(0),
              List.of(-1, 1),
              List.of(-2, 2),
              List.of(-2, 0, 2),
              List.of(-2, -1, 0, 1, 2))) {
        plans.add(
            steps.stream().map(step -> tow(crossing, step, length / steps.size(), 0)).toList());
      }
      // A short line sees most from one side, through the prospect.
      Stream.of(-0.3, -0.6, -1.0)
          .forEach(shift -> plans.add(List.of(tow(crossing, 0, length, shift))));
      plans.add(List.of(tow(crossing, 0, 0.6 * length, 0), tow(!crossing, 0, 0.4 * length, 0)));
    }
    plans.add(
        Stream.of(false, true)
            .flatMap(crossing -> Stream.of(-1, 1).map(step -> tow(crossing, step, length / 4, 0)))
            .toList());
    return List.copyOf(plans);
  }

  /**
   * The places on the candidate lines from which so many receivers are chosen. There are at least
   * twice as many.
   */
  List<Vec3> sites(int receivers) {
    for (int parts = 1; ; parts *= 2) {
      var sites = new LinkedHashSet<Vec3>();
      for (boolean crossing : List.of(false, true)) {
        double end = half.get(crossing ? 1 : 0) + 0.4 * reach;
        double apart = step(!crossing) / parts;
        IntStream.rangeClosed(-2, 2)
            .forEach(
                n ->
                    sites.addAll(
                        new SurveyLayout.Tow(crossing, n * step(crossing), new Interval(-end, end))
                            .shots(apart)));
      }
      if (sites.size() >= 2 * receivers) {
        return List.copyOf(sites);
      }
    }
  }

  /**
   * The usual survey: parallel lines along the prospect, evenly spaced, with receivers evenly along
   * them.
   */
  SurveyLayout regular(int receivers, double length, int frequencyCount) {
    int lines = (int) Math.max(1, Math.min(receivers, Math.rint(length / longest(false))));
    var tows = new ArrayList<SurveyLayout.Tow>();
    var places = new ArrayList<Vec3>();
    for (int line = 0; line < lines; line++) {
      var tow =
          new SurveyLayout.Tow(
              false,
              2 * half.y() * ((line + 0.5) / lines - 0.5),
              tow(false, 0, length / lines, 0).along());
      int count = (receivers + line) / lines;
      IntStream.range(0, count)
          .forEach(
              n -> places.add(tow.at((2 * half.x() + 0.8 * reach) * ((n + 0.5) / count - 0.5))));
      tows.add(tow);
    }
    return new SurveyLayout(tows, places, frequencies.subList(0, frequencyCount));
  }

  /** The shot at a place of a line, as the model has it. */
  Source source(String name, SurveyLayout.Tow tow, Vec3 place) {
    return new Source(name, inModel(place, height), azimuth + (tow.crossing() ? 90 : 0), 0, 0);
  }

  private Vec3 inModel(Vec3 place, double above) {
    Vec3 at = centre.plus(place.turned(azimuth));
    return new Vec3(at.x(), at.y(), dry.groundAt(at.x(), at.y()) - above);
  }

  /**
   * The survey of a layout, with Ex and Ey. Its shots are named L1-1, L1-2 and so on, and its
   * receivers R1, R2 and so on.
   */
  Survey survey(SurveyLayout layout) {
    var rows = new Survey.Builder();
    List<Receiver> receivers =
        IntStream.range(0, layout.receivers().size())
            .mapToObj(n -> new Receiver(receiverName(n), inModel(layout.receivers().get(n), 0)))
            .toList();
    for (double frequency : layout.frequencies()) {
      for (int line = 0; line < layout.tows().size(); line++) {
        List<Vec3> shots = layout.tows().get(line).shots(spacing);
        for (int shot = 0; shot < shots.size(); shot++) {
          Source source =
              source("L" + (line + 1) + "-" + (shot + 1), layout.tows().get(line), shots.get(shot));
          for (Receiver receiver : receivers) {
            if (new Interval(LEAST_OFFSET, reach)
                .contains(receiver.position().minus(source.centre()).horizontal().norm())) {
              rows.add(frequency, source, receiver, Component.Ex)
                  .add(frequency, source, receiver, Component.Ey);
            }
          }
        }
      }
    }
    return rows.build();
  }

  static String receiverName(int index) {
    return "R" + (index + 1);
  }
}
