package org.ohmbeam.appraisal.internal.prior;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleBiFunction;

/**
 * A number of the prospects whose distribution is reported.
 *
 * @param id its key in the summary
 * @param logarithmic whether figures draw it on a logarithmic axis
 * @param value gives it from a point of the prior and the sizes of the prospects there
 */
public record Quantity(
    String id,
    String label,
    String unit,
    boolean logarithmic,
    ToDoubleBiFunction<double[], List<Footprint>> value) {
  public static final String RESISTANCE = "transverse_resistance";
  public static final String AREA = "area";
  public static final String VOLUME = "volume";

  /**
   * The unknowns in their order, and then what follows from them. An endless prospect has no area
   * and no volume.
   */
  public static List<Quantity> of(Prior prior) {
    var all = new ArrayList<Quantity>();
    prior.varied.forEach(own -> all.add(of(prior, own.prospect(), own.unknown())));
    for (Prospect prospect : prior.prospects) {
      int index = prior.prospects.indexOf(prospect);
      if (prior.indexOf(prospect, Unknown.DEPTH) < 0) {
        all.add(of(prior, prospect, Unknown.DEPTH));
      }
      all.add(
          new Quantity(
              prior.id(prospect, RESISTANCE),
              label(prior, prospect, "Transverse resistance"),
              "Ω·m²",
              true,
              (point, sizes) ->
                  prior.value(prospect, Unknown.RESISTIVITY, point)
                      * sizes.get(index).thickness()));
    }
    if (prior.prospects.stream().allMatch(own -> own.body.shape().isBounded())) {
      all.add(
          new Quantity(
              AREA,
              "Area",
              "m²",
              false,
              (point, sizes) -> sizes.stream().mapToDouble(Footprint::area).sum()));
      all.add(
          new Quantity(
              VOLUME,
              "Rock volume",
              "m³",
              true,
              (point, sizes) -> sizes.stream().mapToDouble(Footprint::volume).sum()));
    }
    return all;
  }

  private static Quantity of(Prior prior, Prospect prospect, Unknown unknown) {
    return new Quantity(
        prior.id(prospect, unknown.id()),
        label(prior, prospect, unknown.label),
        unknown.unit,
        unknown == Unknown.RESISTIVITY,
        (point, sizes) -> prior.value(prospect, unknown, point));
  }

  /** A label that has the prospect's name if there are several. */
  public static String label(Prior prior, Prospect prospect, String text) {
    return prior.prospects.size() > 1
        ? prospect.body.name() + ": " + text.toLowerCase(Locale.ROOT)
        : text;
  }

  /** The sizes of the prospects at a point of the prior. */
  public static List<Footprint> sizes(Prior prior, double[] point) {
    return prior.bodies(point).stream().map(body -> Footprint.of(body.shape())).toList();
  }

  /** Whether its id is this one, with or without a prospect's name. */
  public boolean is(String key) {
    return id.equals(key) || id.endsWith("." + key);
  }
}
