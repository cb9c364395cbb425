package org.ohmbeam.appraisal.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.appraisal.internal.prior.Prospect;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.core.earth.Lens;
import org.ohmbeam.core.earth.Shape;
import org.ohmbeam.core.internal.figure.Slices;
import org.ohmbeam.core.internal.provisional.Drawing;
import org.ohmbeam.core.internal.provisional.Transect;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Series;

/** Draws the chance that a prospect is present, at each place of a map and of a section. */
final class PresenceMap {
  private static final int SAMPLES = 200;
  private static final Axis CHANCE = Axis.linear("Chance (%)").within(new Interval(0, 100));

  private final Conclusions conclusions;
  private final Survey survey;
  private final List<List<Shape>> samples;
  private final Box box;

  PresenceMap(Conclusions conclusions, Survey survey) {
    this.conclusions = conclusions;
    this.survey = survey;
    samples =
        IntStream.range(0, SAMPLES)
            .mapToObj(
                n ->
                    conclusions
                        .prior
                        .bodies(conclusions.points.get(n * conclusions.points.size() / SAMPLES))
                        .stream()
                        .map(Body::shape)
                        .toList())
            .toList();
    List<Shape> shapes = samples.stream().flatMap(List::stream).toList();
    List<Vec3> corners = shapes.stream().flatMap(shape -> shape.outline().stream()).toList();
    IntFunction<Interval> side =
        axis -> {
          Interval own = Interval.of(corners.stream().mapToDouble(at -> at.get(axis)));
          return own.isEmpty()
              ? Interval.of(Transect.stations(survey).stream().mapToDouble(at -> at.get(axis)))
                  .widened(1000)
              : own.widened(0.25 * own.length());
        };
    Interval depths = shapes.stream().map(Shape::depths).reduce(Interval::union).orElseThrow();
    box = new Box(side.apply(0), side.apply(1), depths.widened(0.3 * depths.length()), 0);
  }

  /** The map, unless every prospect is a layer. */
  Optional<Panel> map() {
    if (conclusions.prior.prospects.stream().allMatch(own -> Prospect.isLayer(own.body))) {
      return Optional.empty();
    }
    Predicate<Vec3> shown = at -> box.x().contains(at.x()) && box.y().contains(at.y());
    var series =
        new ArrayList<>(
            List.of(
                Drawing.line(
                    "Shots",
                    Series.Style.DOTS,
                    2,
                    survey.sources().stream().map(Source::centre).filter(shown).toList(),
                    Vec3::x,
                    Vec3::y),
                Drawing.line(
                    "Receivers",
                    Series.Style.TRIANGLES,
                    0,
                    survey.receivers().stream().map(Receiver::position).filter(shown).toList(),
                    Vec3::x,
                    Vec3::y)));
    series.removeIf(own -> own.x().length == 0);
    outlines()
        .forEach(
            shape ->
                series.add(
                    Drawing.line(
                        "As drawn",
                        Series.Style.DASHED,
                        -1,
                        Drawing.closed(shape.outline()),
                        Vec3::x,
                        Vec3::y)));
    return Optional.of(
        Panel.of("Where it is", Axis.mapX(), Axis.mapY(), series)
            .over(
                Slices.raster(
                    box.x(),
                    box.y(),
                    (x, y) -> chance(shape -> shape.depthsAt(x, y).isPresent()),
                    CHANCE))
            .toScale());
  }

  /**
   * The section along the axis that is nearer to the survey's line, through the middle of the
   * prospects.
   */
  Panel section() {
    int across = Math.abs(Transect.of(survey).azimuth()) <= 45 ? 1 : 0;
    return new Slices(box, CHANCE)
        .panel(
            "Section",
            across,
            new Vec3(box.x().centre(), box.y().centre(), 0),
            at -> chance(shape -> shape.contains(at)),
            List.of());
  }

  private Stream<Shape> outlines() {
    return conclusions.prior.prospects.stream()
        .map(own -> own.body.shape())
        .filter(shape -> shape.isBounded() && !(shape instanceof Lens));
  }

  private double chance(Predicate<Shape> covers) {
    int count = 0;
    for (List<Shape> shapes : samples) {
      for (Shape shape : shapes) {
        if (covers.test(shape)) {
          count++;
          break;
        }
      }
    }
    return 100 * conclusions.chance * count / SAMPLES;
  }
}
