package org.ohmbeam.ui.editor.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.core.earth.Surface;
import org.ohmbeam.core.internal.provisional.Drawing;
import org.ohmbeam.core.internal.provisional.Seismic;
import org.ohmbeam.core.internal.provisional.WellLog;
import org.ohmbeam.core.spi.Format;
import org.ohmbeam.model.study.Backdrop;
import org.ohmbeam.model.study.DataLink;
import org.ohmbeam.ui.internal.session.Landscape;
import org.ohmbeam.ui.internal.session.Link;
import org.ohmbeam.ui.internal.session.Session;

/**
 * What linked files hold, in the map and in a section: stations, well logs and seismic. None can be
 * moved.
 */
record FileGlyphs(Session session, Plane plane) {
  /** The width of one decade of a log's resistivity, in points. */
  private static final double DECADE = 14;

  private static final int INK = 0x222222;

  /** The shots or the receivers of linked data. */
  record Stations(DataLink link, boolean shots) {}

  Glyph of(Stations part) {
    return new Glyph(
        part.shots() ? Glyph.Style.SHOTS : Glyph.Style.RECEIVERS,
        part.shots() ? SurveyGlyphs.SHOTS : SurveyGlyphs.RECEIVERS,
        List.of(),
        stations(session, part),
        List.of(),
        step -> {});
  }

  static List<Link.Station> stations(Session session, Stations part) {
    Optional<Format.Imported> file = session.imported(part.link());
    if (file.isPresent() && file.get().content() instanceof DataSet data) {
      return part.shots()
          ? data.survey().sources().stream()
              .map(s -> new Link.Station(s.name(), s.centre()))
              .toList()
          : data.survey().receivers().stream()
              .map(r -> new Link.Station(r.name(), r.position()))
              .toList();
    }
    return List.of();
  }

  Glyph of(Backdrop backdrop) {
    return session.imported(backdrop).map(file -> of(file.content())).orElse(Glyph.NONE);
  }

  private Glyph of(Content content) {
    if (content instanceof WellLog log) {
      return new Glyph(
          Glyph.Style.LOG,
          INK,
          plane.isSection ? curves(log) : List.of(cross(log.head())),
          List.of(),
          List.of(),
          step -> {});
    } else if (content instanceof Seismic seismic) {
      return new Glyph(
          Glyph.Style.TRACK,
          INK,
          plane.isSection ? List.of() : List.of(Drawing.closed(Landscape.outline(seismic))),
          List.of(),
          List.of(),
          step -> {},
          Optional.<Content>of(seismic).filter(s -> plane.isSection));
    }
    return Glyph.NONE;
  }

  /** Points that span what a file holds. */
  static List<Vec3> extent(Content content) {
    if (content instanceof DataSet data) {
      return Stream.concat(
              data.survey().sources().stream().map(Source::centre),
              data.survey().receivers().stream().map(Receiver::position))
          .toList();
    } else if (content instanceof Seismic seismic) {
      return Landscape.outline(seismic).stream()
          .map(c -> c.plus(new Vec3(0, 0, seismic.depths().max())))
          .toList();
    } else if (content instanceof Surface surface) {
      return new Box(surface.extent(0), surface.extent(1), new Interval(0, 1), 0)
          .outline().stream()
              .filter(c -> surface.nodes(0).length > 2 && surface.nodes(1).length > 2)
              .map(c -> c.plus(new Vec3(0, 0, surface.depths().max())))
              .toList();
    }
    return content instanceof WellLog log
        ? List.of(log.head().plus(new Vec3(0, 0, log.depths()[log.depths().length - 1])))
        : List.of();
  }

  /**
   * The well as a vertical line, which stands for 1 Ω·m, and its log beside it. The samples within
   * one point of the screen are averaged arithmetically, as a current across the beds would average
   * them.
   */
  private List<List<Vec3>> curves(WellLog log) {
    double u = plane.u(log.head());
    double[] z = log.depths();
    var curves =
        new ArrayList<List<Vec3>>(
            List.of(List.of(plane.at(u, z[0]), plane.at(u, z[z.length - 1])), new ArrayList<>()));
    for (int from = 0, to = 1; from < z.length; from = to++) {
      while (to < z.length && z[to] - z[from] < plane.perPointV()) {
        to++;
      }
      double depth = z[from];
      Arrays.stream(log.resistivities(), from, to)
          .filter(Double::isFinite)
          .average()
          .ifPresentOrElse(
              rho ->
                  curves
                      .get(curves.size() - 1)
                      .add(plane.at(u + DECADE * plane.perPointU() * Math.log10(rho), depth)),
              () -> curves.add(new ArrayList<>()));
    }
    return curves.stream().filter(curve -> curve.size() > 1).toList();
  }

  private List<Vec3> cross(Vec3 at) {
    return IntStream.range(0, 8)
        .mapToObj(n -> at.plus(Vec3.direction(45 * n, 0).times(n % 2 * 6 * plane.perPointU())))
        .toList();
  }
}
