package org.ohmbeam.io.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.internal.Georeference;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/** The parameters that formats share. Those that are "auto" or empty follow the file. */
final class Options {
  static final String AUTO = "auto";
  private static final double FAR = 1e9;

  static final Parameter HOLDS =
      choice(
          "holds",
          "What to take from a file that can be read in several ways; a picture is a well log or seismic to show.",
          "data",
          "model",
          "mesh",
          "picture");
  static final Parameter PHASE =
      choice("phase", "The file's phase: lag is exp(-iωt), and lead is exp(+iωt).", "lag", "lead");
  static final Parameter Z =
      choice("z", "Whether the file's z is positive down or up.", "depth", "elevation");
  static final Parameter LENGTH_UNIT =
      choice("length-unit", "The file's unit of length.", "m", "km", "ft");
  static final Parameter Z_UNIT =
      choice("z-unit", "The file's unit of z, if it is not that of x and y.", "m", "km", "ft");
  static final Parameter MAGNETIC =
      choice("magnetic", "Whether the file's magnetic values are B in T, or H in A/m.", "B", "H");
  static final Parameter SCALE =
      Parameter.number(
          "scale", "", -1e30, 1e30, "A factor on the values, to make them SI per unit moment.");
  static final Parameter COLUMN =
      Parameter.text(
          "column",
          "Which values to read: data or response, an emg3d data set, or a log's curves.");
  static final Parameter PROPERTY =
      choice(
          "property",
          "What the values of the cells are.",
          "resistivity",
          "conductivity",
          "log10-resistivity",
          "log10-conductivity",
          "ln-resistivity",
          "ln-conductivity",
          "velocity");
  static final Parameter VALUES =
      Parameter.data(
          "values",
          "The file with the values of a UBC mesh, a MARE2DEM polygon file or an Occam model.");
  static final Parameter VERTICAL =
      Parameter.data(
          "vertical", "The file with the vertical values; by default one whose name ends in _v.");

  static final Parameter EASTING =
      Parameter.number("easting", "m", -FAR, FAR, "The easting of the model's origin.");
  static final Parameter NORTHING =
      Parameter.number("northing", "m", -FAR, FAR, "The northing of the model's origin.");
  static final Parameter BEARING =
      Parameter.number(
          "bearing",
          "°",
          -360,
          360,
          "The bearing of the model's x axis; 90 if only the origin is given.");
  static final Parameter COORDINATES =
      choice(
          "coordinates",
          "Whether the file's x and y are easting and northing, or the model's own.",
          "map",
          "model");

  /** Of any file whose positions may be on the map. */
  static final List<Parameter> PLACE =
      List.of(Z, LENGTH_UNIT, Z_UNIT, COORDINATES, EASTING, NORTHING, BEARING);

  static final List<Parameter> FIELDS = List.of(PHASE, MAGNETIC, SCALE);
  static final List<Parameter> GEOREFERENCE = List.of(EASTING, NORTHING, BEARING);

  private Options() {}

  static Parameter choice(String id, String help, String... choices) {
    return Parameter.choice(id, Stream.concat(Stream.of(AUTO), Stream.of(choices)).toList(), help);
  }

  static List<Parameter> with(List<Parameter> shared, Parameter... own) {
    return Stream.concat(Stream.of(own), shared.stream()).toList();
  }

  static List<Parameter> both(List<Parameter> first, List<Parameter> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  static Optional<Georeference> georeference(Settings settings) {
    if (GEOREFERENCE.stream().noneMatch(settings::has)) {
      return Optional.empty();
    }
    if (!settings.has(EASTING) || !settings.has(NORTHING)) {
      throw new InputException("a georeference needs both 'easting' and 'northing'");
    }
    return Optional.of(
        new Georeference(
            settings.number(EASTING), settings.number(NORTHING), settings.number(BEARING, 90), 0));
  }
}
