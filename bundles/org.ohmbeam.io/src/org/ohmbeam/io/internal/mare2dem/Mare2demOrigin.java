package org.ohmbeam.io.internal.mare2dem;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.internal.provisional.Georeference;
import org.ohmbeam.io.internal.FormatParameters;
import org.ohmbeam.io.internal.Placement;
import org.ohmbeam.io.internal.Reading;
import org.ohmbeam.io.internal.text.Words;

/**
 * Places a MARE2DEM file's frame by the origin and the strike in its data's header. A model and its
 * data use the same change, so that they stay together.
 */
final class Mare2demOrigin {
  private static final String OWN_AXES =
      "The axes are the file's: x along strike, y along the profile, z down.";
  private static final int UTM_NORTH = 32600;
  private static final int UTM_SOUTH = 32700;

  private Mare2demOrigin() {}

  /**
   * The change from the file's frame in metres to the model's. The file's axes are kept unless both
   * have a position on the map.
   */
  static Placement of(Reading reading, KeyedText data) {
    List<String> line = Words.split(data.has("utm") ? data.value("utm") : data.value("origin"));
    int count = line.size();
    Optional<Georeference> model = FormatParameters.georeference(reading.settings);
    // Programs write zeros where they know no origin.
    if (count < 3
        || !line.subList(count - 3, count).stream().allMatch(Words::isNumber)
        || line.subList(count - 3, count - 1).stream().allMatch(word -> Numbers.parse(word) == 0)
        || reading.settings.text(FormatParameters.COORDINATES).equals("model")) {
      reading.note(OWN_AXES);
      return Placement.SAME;
    }
    var own =
        new Georeference(
            Numbers.parse(line.get(count - 2)),
            Numbers.parse(line.get(count - 3)),
            reading.choose(Mare2demFormat.STRIKE, Numbers.parse(line.get(count - 1))),
            0);
    String zone = reading.choose(Mare2demFormat.ZONE, String.join(" ", line.subList(0, count - 3)));
    reading.note(
        "The file's origin is at E %s, N %s in zone %s, and its x has a bearing of %s°.",
        Numbers.exact(own.easting()), Numbers.exact(own.northing()), zone, own.bearing());
    if (model.isEmpty()) {
      reading.choose(FormatParameters.EASTING, own.easting());
      reading.choose(FormatParameters.NORTHING, own.northing());
      reading.choose(FormatParameters.BEARING, own.bearing());
      reading.note(OWN_AXES);
      return Placement.SAME;
    }
    reading.note(
        "Positions were turned into the model's frame. Check the bearing, which MARE2DEM does not use; 'strike' corrects it.");
    var origin = new Vec3(own.easting(), own.northing(), 0);
    int crs =
        (int) reading.settings.number(FormatParameters.CRS, otherZone(zone, model.get().epsg()));
    if (crs == 0) {
      return Placement.turned(
          Placement.toMap(model.get()).inverse().point(origin),
          own.bearing() - model.get().bearing());
    }
    Placement projected = reading.projected(crs, Placement.SAME, origin);
    return Placement.turned(
        projected.point(origin), Placement.toMap(own).then(projected).u().azimuth());
  }

  /**
   * The EPSG code of the file's zone if the model lies in another UTM zone of WGS 84, and otherwise
   * 0.
   */
  private static int otherZone(String zone, int model) {
    Matcher parts = Pattern.compile("(?i)([1-9]\\d?) ?[a-z]?").matcher(zone);
    int base = model / 100 * 100;
    return parts.matches()
            && (base == UTM_NORTH || base == UTM_SOUTH)
            && Integer.parseInt(parts.group(1)) != model - base
        ? base + Integer.parseInt(parts.group(1))
        : 0;
  }
}
