package org.ohmbeam.io.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.internal.provisional.Georeference;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * The parameters that several formats share. Where one is "auto" or empty, the reader goes by what
 * the file says.
 */
public final class FormatParameters {
  static final String AUTO = "auto";
  private static final double FAR = 1e9;

  public static final Parameter HOLDS =
      choice(
              "holds",
              "What to take from a file that can be read in several ways. A picture is a well log or seismic that is only shown.",
              "data",
              "model",
              "mesh",
              "picture")
          .labelled("Read as");
  static final Parameter PHASE =
      choice("phase", "The file's phase: lag is exp(-iωt), and lead is exp(+iωt).", "lag", "lead")
          .labelled("Phase convention")
          .inGroup("Field values");
  public static final Parameter Z =
      choice("z", "Whether the file's z is positive down or up.", "depth", "elevation")
          .labelled("Direction of z")
          .inGroup("Units and axes");
  public static final Parameter LENGTH_UNIT =
      choice("length-unit", "The file's unit of length.", "m", "km", "ft")
          .inGroup("Units and axes");
  public static final Parameter Z_UNIT =
      choice("z-unit", "The file's unit of z, if it is not that of x and y.", "m", "km", "ft")
          .labelled("Unit of z")
          .inGroup("Units and axes");
  public static final Parameter MAGNETIC =
      choice("magnetic", "Whether the file's magnetic values are B in T, or H in A/m.", "B", "H")
          .labelled("Magnetic quantity")
          .inGroup("Field values");
  public static final Parameter SCALE =
      Parameter.number(
              "scale",
              "",
              -1e30,
              1e30,
              "The factor that converts the values to SI units per unit source moment.")
          .labelled("Scale factor")
          .inGroup("Field values");
  public static final Parameter COLUMN =
      Parameter.text(
              "column",
              "Which values to read: data or response, an emg3d data set, or a log's curves.")
          .labelled("Values to read");
  public static final Parameter PROPERTY =
      choice(
              "property",
              "What the values of the cells are.",
              "resistivity",
              "conductivity",
              "log10-resistivity",
              "log10-conductivity",
              "ln-resistivity",
              "ln-conductivity",
              "velocity")
          .labelled("Cell property");
  public static final Parameter VALUES =
      Parameter.data(
              "values",
              "The file with the values of a UBC mesh, a MARE2DEM polygon file or an Occam model.")
          .labelled("File of values");
  public static final Parameter VERTICAL =
      Parameter.data(
              "vertical",
              "The file with the vertical values; by default one whose name ends in _v.")
          .labelled("File of vertical values");

  public static final Parameter EASTING =
      Parameter.number("easting", "m", -FAR, FAR, "The easting of the model's origin.")
          .inGroup("Position on the map");
  public static final Parameter NORTHING =
      Parameter.number("northing", "m", -FAR, FAR, "The northing of the model's origin.")
          .inGroup("Position on the map");
  public static final Parameter BEARING =
      Parameter.number(
              "bearing",
              "°",
              -360,
              360,
              "The bearing of the model's x axis; 90 if only the origin is given.")
          .inGroup("Position on the map");
  public static final Parameter COORDINATES =
      choice(
              "coordinates",
              "Whether the file's x and y are easting and northing, or the model's own.",
              "map",
              "model")
          .inGroup("Position on the map");

  public static final Parameter CRS =
      Parameter.count(
              "crs",
              1024,
              99_999,
              "The EPSG code of the file's x and y; 4326 is longitude and latitude.")
          .labelled("File's EPSG code")
          .inGroup("Position on the map");
  public static final Parameter EPSG =
      Parameter.count("epsg", 0, 999_999, "The EPSG code of the map on which the model lies.")
          .labelled("Model's EPSG code")
          .inGroup("Position on the map");

  /** The parameters of any file whose positions may be map coordinates. */
  public static final List<Parameter> PLACE =
      List.of(Z, LENGTH_UNIT, Z_UNIT, COORDINATES, CRS, EASTING, NORTHING, BEARING, EPSG);

  /** The parameters of any file that holds field values. */
  public static final List<Parameter> FIELDS = List.of(PHASE, MAGNETIC, SCALE);

  public static final List<Parameter> GEOREFERENCE = List.of(EASTING, NORTHING, BEARING, EPSG);

  private FormatParameters() {}

  /** A choice whose default is "auto". */
  public static Parameter choice(String id, String help, String... choices) {
    return Parameter.choice(id, Stream.concat(Stream.of(AUTO), Stream.of(choices)).toList(), help);
  }

  public static List<Parameter> with(List<Parameter> shared, Parameter... own) {
    return Stream.concat(Stream.of(own), shared.stream()).toList();
  }

  public static List<Parameter> both(List<Parameter> first, List<Parameter> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  public static Optional<Georeference> georeference(Settings settings) {
    if (Stream.of(EASTING, NORTHING, BEARING).noneMatch(settings::has)) {
      return Optional.empty();
    }
    if (!settings.has(EASTING) || !settings.has(NORTHING)) {
      throw new InputException("a georeference needs both 'easting' and 'northing'");
    }
    return Optional.of(
        new Georeference(
            settings.number(EASTING),
            settings.number(NORTHING),
            settings.number(BEARING, 90),
            (int) settings.number(EPSG, 0)));
  }
}
