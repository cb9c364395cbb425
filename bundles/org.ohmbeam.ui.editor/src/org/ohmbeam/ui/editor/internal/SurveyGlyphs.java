package org.ohmbeam.ui.editor.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.provisional.Drawing;
import org.ohmbeam.model.edit.internal.Edits;
import org.ohmbeam.model.edit.internal.build.Moves;
import org.ohmbeam.model.internal.Geometry;
import org.ohmbeam.model.study.AnalysisStep;
import org.ohmbeam.model.study.ReceiverGrid;
import org.ohmbeam.model.study.ReceiverLine;
import org.ohmbeam.model.study.Sensors;
import org.ohmbeam.model.study.ShotLine;
import org.ohmbeam.model.study.Shots;
import org.ohmbeam.model.study.Streamer;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.model.study.Well;
import org.ohmbeam.plot.internal.Ticks;
import org.ohmbeam.ui.internal.session.Link;

/** Sources, receivers and apertures in the map and in a section. */
record SurveyGlyphs(Study study, Optional<Earth> earth, Plane plane) {
  static final int SHOTS = 0xd55e00;
  static final int RECEIVERS = 0x005a9c;

  /** The rectangle that an analysis's parameters "shots-…" or "box-…" bound. */
  record Area(AnalysisStep step, String prefix) {}

  Glyph of(Shots shots) {
    List<Link.Station> stations =
        Geometry.sources(shots, earth).stream()
            .map(s -> new Link.Station(s.name(), s.centre()))
            .toList();
    List<Glyph.Grip> grips = shots instanceof ShotLine ? ends(shots) : List.of();
    return new Glyph(
        Glyph.Style.SHOTS,
        SHOTS,
        path(shots, grips, stations),
        stations,
        grips,
        step -> Moves.by(shots, step));
  }

  Glyph of(Sensors set) {
    List<Link.Station> stations =
        Geometry.receivers(set, earth).stream()
            .map(r -> new Link.Station(r.name(), r.position()))
            .toList();
    List<Glyph.Grip> grips =
        set instanceof ReceiverLine || set instanceof ReceiverGrid ? ends(set) : List.of();
    if (set instanceof Well well && plane.isSection && !stations.isEmpty()) {
      Vec3 foot =
          new Vec3(
              EarthGlyphs.or(well.getFootX(), well.getX()),
              EarthGlyphs.or(well.getFootY(), well.getY()),
              well.getBottom());
      grips =
          List.of(
              new Glyph.Grip(stations.get(0).position(), false, to -> well.setTop(to.z())),
              new Glyph.Grip(foot, false, to -> well.setBottom(to.z())));
    } else if (set instanceof Streamer streamer && stations.size() > 1) {
      Vec3 head = stations.get(0).position();
      Vec3 tail = stations.get(stations.size() - 1).position();
      ToDoubleFunction<Vec3> astern =
          to ->
              Math.max(
                  1,
                  Moves.tidy(
                      streamer.getFirstOffset()
                          + to.minus(head).dot(tail.minus(head)) / tail.minus(head).norm()));
      grips =
          List.of(
              new Glyph.Grip(head, false, to -> streamer.setFirstOffset(astern.applyAsDouble(to))),
              new Glyph.Grip(tail, false, to -> streamer.setLastOffset(astern.applyAsDouble(to))));
    }
    List<List<Vec3>> paths = path(set, grips, stations);
    if (set instanceof ReceiverGrid && !plane.isSection) {
      paths = List.of(Drawing.closed(rectangle(grips.get(0).at(), grips.get(1).at())));
    }
    return new Glyph(
        Glyph.Style.RECEIVERS, RECEIVERS, paths, stations, grips, step -> Moves.by(set, step));
  }

  /**
   * The rectangle of an analysis's area in the map. Bounds that are not set are drawn just outside
   * the shots.
   */
  Glyph of(Area area) {
    List<Vec3> shots =
        Geometry.all(study, Shots.class).stream()
            .flatMap(s -> Geometry.sources(s).stream())
            .map(Source::centre)
            .toList();
    if (plane.isSection || shots.isEmpty()) {
      return Glyph.NONE;
    }
    Interval x =
        Interval.of(shots.stream().mapToDouble(Vec3::x))
            .widened(Ticks.roundStep(5 * plane.perPointU()));
    Interval y =
        Interval.of(shots.stream().mapToDouble(Vec3::y))
            .widened(Ticks.roundStep(8 * plane.perPointU()));
    double[] b = {x.min(), x.max(), y.min(), y.max()};
    Arrays.setAll(
        b,
        i ->
            Edits.setting(area.step(), area.prefix() + Moves.BOUNDS.get(i))
                .filter(text -> text.matches("[-+]?\\d+\\.?\\d*([eE][-+]?\\d+)?"))
                .map(Double::valueOf)
                .orElse(b[i]));
    List<Vec3> corners = rectangle(new Vec3(b[0], b[2], 0), new Vec3(b[1], b[3], 0));
    List<Glyph.Grip> grips =
        IntStream.range(0, 4)
            .mapToObj(
                c ->
                    new Glyph.Grip(
                        corners.get(c),
                        false,
                        to ->
                            Moves.bound(area.step(), area.prefix(), to, corners.get((c + 2) % 4))))
            .toList();
    return new Glyph(
        Glyph.Style.BOX,
        area.prefix().equals("shots") ? SHOTS : 0x222222,
        List.of(Drawing.closed(corners)),
        List.of(),
        grips,
        step ->
            Moves.bound(
                area.step(), area.prefix(), corners.get(0).plus(step), corners.get(2).plus(step)));
  }

  static List<Vec3> rectangle(Vec3 a, Vec3 b) {
    return List.of(a, new Vec3(b.x(), a.y(), a.z()), b, new Vec3(a.x(), b.y(), a.z()));
  }

  /**
   * The grips at both ends of a line. In a section, an end slides parallel to the section and keeps
   * its distance from it.
   */
  private List<Glyph.Grip> ends(EObject line) {
    return Stream.of("1", "2")
        .map(
            end -> {
              double x = Moves.get(line, "x" + end);
              double y = Moves.get(line, "y" + end);
              var at =
                  new Vec3(
                      x,
                      y,
                      isDraped(line)
                          ? earth.map(e -> e.groundAt(x, y)).orElse(0.0) - Moves.get(line, "height")
                          : Moves.get(line, "z"));
              Vec3 aside = at.minus(plane.at(plane.u(at), plane.v(at)));
              return new Glyph.Grip(
                  at,
                  false,
                  to ->
                      Moves.set(
                          line, "x" + end + " y" + end, to.x() + aside.x(), to.y() + aside.y()));
            })
        .toList();
  }

  private static boolean isDraped(EObject line) {
    return Optional.ofNullable(line.eClass().getEStructuralFeature("height"))
        .filter(line::eIsSet)
        .isPresent();
  }

  private List<List<Vec3>> path(EObject line, List<Glyph.Grip> ends, List<Link.Station> stations) {
    boolean bent =
        plane.isSection && isDraped(line) && !(line instanceof ReceiverGrid) && stations.size() > 1;
    return ends.isEmpty()
        ? List.of()
        : List.of(
            bent
                ? stations.stream().map(Link.Station::position).toList()
                : ends.stream().map(Glyph.Grip::at).toList());
  }
}
