package org.ohmbeam.io.internal.mare2dem;

import java.util.List;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.io.internal.Sensor;

/** The transmitters and receivers of a MARE2DEM file, in any of its row layouts. */
final class Mare2demStations {
  private static final String ORIENTATIONS = "# Receiver Orientations";

  /**
   * The source, receiver and component of a datum as they were in the field, with any reciprocity
   * undone.
   */
  record Channel(Source source, Receiver receiver, Component component) {}

  final List<Source> transmitters;
  final List<Receiver> stations;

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
    double length = text.number("dipole", 0);
    transmitters =
        text.rows(
            row ->
                occam
                    ? new Source(
                        "Tx" + ++count, position(row), row.number(3), row.number(4), length)
                    : transmitter(row),
            "# Transmitters",
            "# CSEM Transmitters");
    count = 0;
    stations = text.rows(this::station, "# CSEM Receivers", "# Receivers");
    if (text.has(ORIENTATIONS)) {
      text.rows(this::turn, ORIENTATIONS);
    }
  }

  /** Turns a receiver by a row of its index and three angles, as version 1.0 lists them. */
  private Receiver turn(KeyedText.Row row) {
    int index = row.whole(0) - 1;
    if (index < 0 || index >= stations.size()) {
      throw new InputException("there is no receiver " + row.whole(0));
    }
    return stations.set(
        index, stations.get(index).turnedTo(angle(row, 1), angle(row, 2), angle(row, 3)));
  }

  /** The channel of a datum. Indices count from 0. */
  Channel channel(int tx, int rx, Component component, boolean reciprocal) {
    return reciprocal
        ? swapped(transmitters.get(tx), stations.get(rx), component)
        : new Channel(transmitters.get(tx), stations.get(rx), component);
  }

  /**
   * Undoes reciprocity. The listed receiver becomes the source, and the listed transmitter becomes
   * a receiver that measures along its dipole.
   */
  private static Channel swapped(Source dipole, Receiver listed, Component component) {
    Vec3 axis = listed.axis(component);
    Source source =
        component.isMagnetic()
            ? Source.magnetic(listed.name(), listed.position(), axis.azimuth(), axis.dip())
            : new Source(
                listed.name(), listed.position(), axis.azimuth(), axis.dip(), listed.length());
    Component nearest =
        Sensor.along(
                "",
                dipole.centre(),
                dipole.azimuth(),
                dipole.dip(),
                dipole.type() == Source.Type.MAGNETIC)
            .component();
    Receiver point =
        Sensor.along(dipole.name(), dipole.centre(), dipole.azimuth(), dipole.dip(), nearest)
            .receiver();
    return new Channel(
        source,
        new Receiver(
            point.name(),
            point.position(),
            point.azimuth(),
            point.dip(),
            point.roll(),
            dipole.length()),
        nearest);
  }

  private Source transmitter(KeyedText.Row row) {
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
    return words.get(type).equalsIgnoreCase("bdipole")
        ? Source.magnetic(source.name(), source.centre(), source.azimuth(), source.dip())
        : source;
  }

  private Receiver station(KeyedText.Row row) {
    List<String> words = row.words();
    int numbers = 6;
    while (numbers < Math.min(6 + extras, words.size())
        && words.get(numbers).matches("[-+.\\d]+([eEdD][-+]?\\d+)?")) {
      numbers++;
    }
    return words.size() == 3
        ? new Receiver(name(words, 3, "Rx"), position(row))
        : new Receiver(
            name(words, numbers, "Rx"),
            position(row),
            angle(row, 3),
            angle(row, 4),
            angle(row, 5),
            numbers > 6 ? row.number(6) : 0);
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
