package org.ohmbeam.inversion.internal.section;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.provisional.DepthProfile;
import org.ohmbeam.core.internal.provisional.Transect;
import org.ohmbeam.core.internal.strike.Extruded;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * A line of data in its starting earth, checked for what a section cannot model.
 *
 * @param survey the data's rows, with stations that were just off the ground put onto it
 */
record SurveyLine(Transect plane, Earth start, Survey survey) {
  static final Parameter AZIMUTH =
      Parameter.number(
              "azimuth",
              "°",
              -360,
              360,
              "The direction of the section, from x towards y. By default it runs along the data's line.")
          .inGroup(SectionCells.GROUP);
  static final Parameter BURIED =
      Parameter.flag(
              "buried-stations", false, "Allows stations deep in the rock, as in a borehole.")
          .inGroup(SectionCells.GROUP);

  /** A station within this distance of the ground, in metres, may be put onto it. */
  private static final double SNAP = 10;

  /** Stations may stray from the line by this share of its length without a warning. */
  private static final double STRAIGHT = 0.02;

  /** Beyond this share, they do not form one line. */
  private static final double CROOKED = 0.15;

  /** A source or a receiver, by the name that messages give it. */
  private record Station(String name, Vec3 at) {
    @Override
    public String toString() {
      return name + " at " + at;
    }
  }

  static SurveyLine of(Survey survey, Earth given, Settings settings, Progress progress) {
    Transect line = Transect.of(survey);
    Transect plane =
        settings.has(AZIMUTH)
            ? new Transect(settings.number(AZIMUTH), 0).through(Transect.stations(survey).get(0))
            : drawnIn(given)
                .map(
                    own ->
                        own.through(
                            line.point(
                                Interval.of(
                                        Transect.stations(survey).stream().mapToDouble(line::along))
                                    .centre(),
                                0)))
                .orElse(line);
    if (!settings.has(AZIMUTH)) {
      requireStraight(survey, plane, progress);
    }
    Earth start = given.isFlat() ? new GroundGuess(given, survey, plane).earth(progress) : given;
    return new SurveyLine(
        plane, start, new Grounding(start, survey, settings.flag(BURIED), progress).survey());
  }

  /** The plane of a start that is a section already. */
  private static Optional<Transect> drawnIn(Earth start) {
    return start.layers().stream()
        .flatMap(layer -> layer.relief().flatMap(Extruded::profile).stream())
        .map(DepthProfile.Placed::transect)
        .findFirst();
  }

  private static Station of(Source source) {
    return new Station("source '" + source.name() + "'", source.centre());
  }

  private static Station of(Receiver receiver) {
    return new Station("receiver '" + receiver.name() + "'", receiver.position());
  }

  private static void requireStraight(Survey survey, Transect plane, Progress progress) {
    List<Station> stations =
        Stream.concat(
                survey.sources().stream().map(SurveyLine::of),
                survey.receivers().stream().map(SurveyLine::of))
            .toList();
    ToDoubleFunction<Station> stray =
        station -> Math.abs(plane.local(station.at).x() - plane.offset());
    Station worst = stations.stream().max(Comparator.comparingDouble(stray)).orElseThrow();
    double length =
        Interval.of(stations.stream().mapToDouble(station -> plane.along(station.at))).length();
    String fault =
        "%s lies %s m to the side of the section, which is %s km long at an azimuth of %s°"
            .formatted(
                worst,
                Numbers.rounded(stray.applyAsDouble(worst), 3),
                Numbers.rounded(length / 1000, 3),
                Numbers.rounded(plane.azimuth(), 3));
    if (stray.applyAsDouble(worst) > CROOKED * length) {
      throw new InputException(
          "the stations do not form one straight line: "
              + fault
              + ". Invert each straight part by itself, or give 'azimuth' if the earth is the same to both sides");
    } else if (stray.applyAsDouble(worst) > STRAIGHT * length) {
      progress.warn(
          "The line is crooked: "
              + fault
              + ". Every station is modelled where it is, but the earth is taken to be the same to both sides.");
    }
  }

  /** Puts stations that are nearly on the ground onto it, and refuses those in rock or in air. */
  private record Grounding(Earth earth, Survey given, boolean buried, Progress progress) {
    Survey survey() {
      Set<Receiver> electric =
          IntStream.range(0, given.size())
              .filter(row -> !given.component(row).isMagnetic())
              .mapToObj(given::receiver)
              .collect(Collectors.toSet());
      var moves = new TreeMap<Double, Station>();
      Survey survey =
          given.withStations(
              source -> source.movedTo(placed(of(source), true, moves)),
              receiver ->
                  receiver.movedTo(placed(of(receiver), electric.contains(receiver), moves)));
      if (!moves.isEmpty() && moves.lastKey() > 1) {
        progress.warn(
            "Stations were put onto the ground. The largest move was %s m, of %s."
                .formatted(Numbers.rounded(moves.lastKey(), 2), moves.get(moves.lastKey())));
      }
      warnOfFloating();
      return survey;
    }

    /** A station that is galvanic needs water or ground around it. */
    private Vec3 placed(Station station, boolean galvanic, Map<Double, Station> moves) {
      Vec3 at = station.at;
      double ground = earth.groundAt(at.x(), at.y());
      boolean inAir = earth.layerAt(at.plus(new Vec3(0, 0, 1e-3))).isAir() && at.z() < ground;
      if (at.z() > ground + SNAP && !buried) {
        throw new InputException(
            "%s lies %s m inside the rock, whose top is at z = %s there. Give the seabed or the ground, or set buried-stations"
                .formatted(
                    station, Numbers.rounded(at.z() - ground, 3), Numbers.rounded(ground, 5)));
      } else if (inAir && galvanic && at.z() < ground - SNAP) {
        throw new InputException(
            "%s lies in the air, where no current flows; the ground is at z = %s there, and z is positive down"
                .formatted(station, Numbers.rounded(ground, 5)));
      } else if (at.z() > ground && !buried || inAir && galvanic) {
        moves.put(Math.abs(at.z() - ground), station);
        return new Vec3(at.x(), at.y(), ground);
      }
      return at;
    }

    /**
     * A receiver in the lower half of the sea is probably a node, which should be on the seabed.
     */
    private void warnOfFloating() {
      ToDoubleFunction<Vec3> height = at -> earth.groundAt(at.x(), at.y()) - at.z();
      given.receivers().stream()
          .filter(
              receiver ->
                  earth.isMarine()
                      && receiver.position().z()
                          > earth.groundAt(receiver.position().x(), receiver.position().y()) / 2)
          .max(Comparator.comparingDouble(receiver -> height.applyAsDouble(receiver.position())))
          .filter(receiver -> height.applyAsDouble(receiver.position()) > SNAP)
          .ifPresent(
              receiver ->
                  progress.warn(
                      "The %s floats %s m above the seabed. If it lies on the seabed, the start's seabed is wrong."
                          .formatted(
                              of(receiver),
                              Numbers.rounded(height.applyAsDouble(receiver.position()), 3))));
    }
  }
}
