package org.ohmbeam.io.internal.mare2dem;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.locationtech.jts.geom.Coordinate;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.internal.provisional.Transect;
import org.ohmbeam.io.internal.ContentSummary;
import org.ohmbeam.io.internal.FileFormat;
import org.ohmbeam.io.internal.FormatParameters;
import org.ohmbeam.io.internal.Placement;
import org.ohmbeam.io.internal.Reading;
import org.ohmbeam.io.internal.Siblings;
import org.ohmbeam.io.internal.text.Words;

/**
 * A MARE2DEM model: a file of polygons in (y, z) and a file of their resistivities. The user may
 * name either of them.
 */
public final class Mare2demModelFormat extends FileFormat {
  public Mare2demModelFormat() {
    super(
        "mare2dem-model",
        "MARE2DEM model",
        FormatParameters.with(
            FormatParameters.GEOREFERENCE,
            FormatParameters.VALUES,
            FormatParameters.COORDINATES,
            FormatParameters.CRS,
            Mare2demFormat.STRIKE,
            Mare2demFormat.ZONE));
  }

  @Override
  public double confidence(Path file) {
    List<List<String>> lines = Words.head(file, "#");
    boolean graph =
        lines.size() > 2
            && String.join(" ", lines.get(0)).matches("\\d+ 2 [01] [01]")
            && lines.get(1).get(0).matches("[01]")
            && lines.get(1).size() > 2;
    return hasRegions(file) ? 0.9 : graph ? 0.7 : 0;
  }

  @Override
  public Content read(Reading reading) {
    Path file = reading.file;
    Path values =
        hasRegions(file)
            ? file
            : reading
                .companion(
                    FormatParameters.VALUES,
                    () ->
                        Siblings.find(
                            file,
                            p ->
                                hasRegions(p)
                                    && Siblings.named(
                                            p, KeyedText.read(p, Progress.NONE).value("modelfile"))
                                        .equals(file)))
                .orElseThrow(
                    () ->
                        new InputException(
                            "these are polygons alone; give their .resistivity file in their place, or set 'values'"));
    KeyedText text = KeyedText.read(values, reading.progress);
    String anisotropy =
        text.choice("anisotropy", "isotropic", "tiz", "tiz_ratio", "tix", "tiy", "triaxial");
    if (anisotropy.matches("ti[xy]|triaxial")) {
      reading.warn("resistivity differs between x and y; their geometric mean was taken.");
    }
    List<Resistivity> regions = text.rows(row -> resistivity(row, anisotropy), "Number of regions");
    Path polygons =
        hasRegions(file) ? reading.companion(Siblings.named(file, text.value("modelfile"))) : file;
    Placement place = place(reading, values, text);
    Transect transect =
        new Transect(90 + Math.rint(1e9 * place.u().azimuth()) / 1e9, 0).through(place.origin());
    Regions section =
        Words.read(
            polygons,
            reading.progress,
            "#",
            words -> graph(words, regions.size(), transect.along(place.origin())));
    reading.note(
        "%s regions of %s Ω·m, extruded along the strike.",
        regions.size(),
        ContentSummary.range(Interval.of(regions.stream().mapToDouble(Resistivity::horizontal))));
    return new Extrusion(section, regions, transect).earth();
  }

  /** Under a georeference, the section is placed by the header of the data file that it names. */
  private static Placement place(Reading reading, Path values, KeyedText text) {
    if (FormatParameters.georeference(reading.settings).isEmpty()
        || reading.settings.text(FormatParameters.COORDINATES).equals("model")) {
      reading.note("The axes are the file's.");
      return Placement.SAME;
    }
    KeyedText data;
    try {
      data =
          KeyedText.read(
              reading.companion(Siblings.named(values, text.value("datafile"))), Progress.NONE);
    } catch (InputException e) {
      reading.warn(
          "the section was left in the model's plane x = 0, though its data may have been turned. To place it, its 'Data File' must lie beside it; to keep it there, set 'coordinates' to model.");
      return Placement.SAME;
    }
    return Mare2demOrigin.of(reading, data);
  }

  private static boolean hasRegions(Path file) {
    return KeyedText.heads(file, "format", "mare2dem.*");
  }

  /**
   * The resistivity of one region. For a transversely isotropic one, the file gives the value along
   * the axis of symmetry first. For tiz_ratio the second is ρv/ρh.
   */
  private static Resistivity resistivity(KeyedText.Row row, String anisotropy) {
    return switch (anisotropy) {
      case "tiz" -> new Resistivity(row.number(2), row.number(1));
      case "tiz_ratio" -> new Resistivity(row.number(1) / row.number(2), row.number(1));
      case "tix", "tiy" -> new Resistivity(Math.sqrt(row.number(1) * row.number(2)), row.number(2));
      case "triaxial" -> new Resistivity(Math.sqrt(row.number(1) * row.number(2)), row.number(3));
      default -> Resistivity.isotropic(row.number(1));
    };
  }

  /**
   * Reads a .poly file of the mesher Triangle (Shewchuk 1996): nodes, segments, holes, and a point
   * in each region. The shift in metres is added to y.
   */
  private static Regions graph(Words words, int regions, double shift) {
    List<double[]> nodes = block(words, "nodes", 3);
    Map<Double, Coordinate> byIndex = new HashMap<>();
    nodes.forEach(node -> byIndex.put(node[0], new Coordinate(node[1] + shift, node[2])));
    List<Coordinate[]> segments =
        block(words, "segments", 3).stream()
            .map(
                segment ->
                    DoubleStream.of(segment[1], segment[2])
                        .mapToObj(
                            index ->
                                Optional.ofNullable(byIndex.get(index))
                                    .orElseThrow(
                                        () ->
                                            new InputException(
                                                "segment %s names node %s, which is not listed"
                                                    .formatted(
                                                        Numbers.brief(segment[0]),
                                                        Numbers.brief(index)))))
                        .toArray(Coordinate[]::new))
            .toList();
    block(words, "holes", 3);
    Map<Coordinate, Integer> seeds = new LinkedHashMap<>();
    block(words, "regions", 4)
        .forEach(
            seed ->
                seeds.put(
                    new Coordinate(seed[1] + shift, seed[2]),
                    Words.count(seed[3], "regions", regions) - 1));
    return new Regions(segments, seeds);
  }

  private static List<double[]> block(Words words, String what, int width) {
    double declared = words.parse(words.row("its " + what).get(0));
    var rows = new ArrayList<double[]>();
    for (int n = declared == 0 ? 0 : Words.count(declared, what, 1_000_000); n > 0; n--) {
      double[] row =
          words.row("the last of its " + what).stream()
              .limit(width)
              .mapToDouble(words::parse)
              .toArray();
      if (row.length < width || !Arrays.stream(row).allMatch(v -> Math.abs(v) < 1e9)) {
        throw new InputException(
            "each of the %s needs %s numbers below 1e9".formatted(what, width));
      }
      rows.add(row);
    }
    return rows;
  }
}
