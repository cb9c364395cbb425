package org.ohmbeam.io.internal.mare2dem;

import java.util.List;
import java.util.Optional;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.io.internal.Sensor;

/** The transmitters and receivers of a MARE2DEM file, in any of its row layouts. */
final class Mare2demStations {
  /** A transmitter: an electric or a magnetic dipole. */
  record Transmitter(Source source, boolean magnetic) {}

  /** A receiver, with the length of its electric dipoles. */
  record Station(Receiver receiver, double length) {}

  /**
   * The source, receiver and component of a datum as they were in the field, with any reciprocity
   * undone.
   */
  record Channel(Source source, Receiver receiver, Component component) {}

  final List<Transmitter> transmitters;
  final List<Station> stations;

  /** The number of receiver angles that are given as "?", for Occam1DCSEM to find. */
  int unknownAngles;

  /**
   * How many numbers follow a transmitter's dip: 1 for a length, or 2 with SolveCorr as well. They
   * are counted because the version in the header can be wrong.
   */
  private int extras;

  private int count;

  Mare2demStations(KeyedText text) {
    boolean occam = text.value("format").contains("_1.");
    double length = text.number("dipolelength", 0);
    transmitters =
        text.rows(
            row ->
                occam
                    ? new Transmitter(
                        new Source(
                            "Tx" + ++count, position(row), row.number(3), row.number(4), length),
                        false)
                    : transmitter(row),
            "# Transmitters",
            "# CSEM Transmitters");
    count = 0;
    stations = text.rows(this::station, "# CSEM Receivers", "# Receivers");
  }

  /** The channel of a datum; empty if its true source is magnetic. Indices count from 0. */
  Optional<Channel> channel(int tx, int rx, Component component, boolean reciprocal) {
    Transmitter transmitter = transmitters.get(tx);
    Station station = stations.get(rx);
    if (reciprocal ? component.isMagnetic() : transmitter.magnetic()) {
      return Optional.empty();
    }
    return Optional.of(
        reciprocal
            ? swapped(transmitter, station, component)
            : new Channel(transmitter.source(), station.receiver(), component));
  }

  /**
   * Undoes reciprocity. The listed receiver becomes the source, and the listed transmitter becomes
   * a receiver that measures along its dipole.
   */
  private static Channel swapped(Transmitter transmitter, Station station, Component component) {
    Receiver listed = station.receiver();
    Vec3 axis = listed.axis(component);
    var source =
        new Source(listed.name(), listed.position(), axis.azimuth(), axis.dip(), station.length());
    Source dipole = transmitter.source();
    Component nearest =
        Sensor.along("", dipole.centre(), dipole.azimuth(), dipole.dip(), transmitter.magnetic())
            .component();
    return new Channel(
        source,
        Sensor.along(dipole.name(), dipole.centre(), dipole.azimuth(), dipole.dip(), nearest)
            .receiver(),
        nearest);
  }

  private Transmitter transmitter(KeyedText.Row row) {
    List<String> words = row.words();
    int type = 5;
    while (type < words.size() && !words.get(type).matches("(?i)[eb]dipole")) {
      type++;
    }
    if (type >= words.size() || type > 7) {
      throw new InputException(
          "a transmitter needs X Y Z Azimuth Dip, perhaps Length, then edipole or bdipole");
    }
    extras = type - 5;
    var source =
        new Source(
            name(words, type + 1, "Tx"),
            position(row),
            row.number(3),
            row.number(4),
            extras > 0 ? row.number(5) : 0);
    return new Transmitter(source, words.get(type).equalsIgnoreCase("bdipole"));
  }

  private Station station(KeyedText.Row row) {
    List<String> words = row.words();
    int numbers = 6;
    while (numbers < Math.min(6 + extras, words.size())
        && words.get(numbers).matches("[-+.\\d]+([eEdD][-+]?\\d+)?")) {
      numbers++;
    }
    var receiver =
        new Receiver(
            name(words, numbers, "Rx"), position(row), angle(row, 3), angle(row, 4), angle(row, 5));
    return new Station(receiver, numbers > 6 ? row.number(6) : 0);
  }

  private double angle(KeyedText.Row row, int column) {
    boolean unknown = column < row.words().size() && row.words().get(column).equals("?");
    unknownAngles += unknown ? 1 : 0;
    return unknown ? 0 : row.number(column);
  }

  private String name(List<String> words, int from, String prefix) {
    count++;
    return from < words.size()
        ? String.join(" ", words.subList(from, words.size()))
        : prefix + count;
  }

  private static Vec3 position(KeyedText.Row row) {
    return new Vec3(row.number(0), row.number(1), row.number(2));
  }
}
