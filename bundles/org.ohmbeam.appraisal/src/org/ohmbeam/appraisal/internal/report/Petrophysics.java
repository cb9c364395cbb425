package org.ohmbeam.appraisal.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.appraisal.internal.prior.Prior;
import org.ohmbeam.appraisal.internal.prior.Prospect;
import org.ohmbeam.appraisal.internal.prior.Quantity;
import org.ohmbeam.appraisal.internal.prior.Spans;
import org.ohmbeam.appraisal.internal.prior.Unknown;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * Turns a prospect's resistivity into its hydrocarbon saturation and pore volume. Each input is one
 * number, or a range in which it is uniform.
 */
public final class Petrophysics {
  public static final String PORE_VOLUME = "pore_volume";

  private static final Parameter LAW =
      Parameter.choice(
              "saturation-law",
              List.of("archie", "indonesia"),
              "Archie's law is for clean sand, and the Indonesia equation for shaly sand.")
          .inGroup("Saturation");

  /** An input, with the values that it may take. */
  private enum Input {
    POROSITY(
        "porosity",
        "Porosity",
        "",
        1,
        "The sand's porosity, as a fraction. With it and the water's resistivity, the pore volume is reported."),
    WATER(
        "water-resistivity",
        "Formation water (Ω·m)",
        "",
        1e3,
        "The resistivity of the formation water, in Ω·m."),
    NET(
        "net-to-gross",
        "Net to gross",
        "1",
        1,
        "The share of the prospect's thickness that is sand. The rest is layers of shale."),
    CEMENTATION("cementation-exponent", "Cementation exponent m", "2", 5, "Archie's exponent m."),
    SATURATION("saturation-exponent", "Saturation exponent n", "2", 10, "Archie's exponent n."),
    CLAY(
        "shale-volume",
        "Shale in the sand",
        "",
        1,
        "The share of shale within the sand, for the Indonesia equation."),
    SHALE(
        "shale-resistivity",
        "Shale (Ω·m)",
        "",
        1e4,
        "The shale's resistivity in Ω·m; by default ρv of the layer round the prospect.");

    final Parameter parameter;
    final double most;

    Input(String id, String label, String fallback, double most, String help) {
      parameter =
          Parameter.text(id, help + " One number, or LOW:HIGH.")
              .orElse(fallback)
              .labelled(label)
              .inGroup("Saturation");
      this.most = most;
    }
  }

  public static final List<Parameter> PARAMETERS =
      Stream.concat(Stream.of(LAW), Stream.of(Input.values()).map(input -> input.parameter))
          .toList();

  private final Map<Input, Interval> ranges = new EnumMap<>(Input.class);

  /** Throws {@link InputException} if an input is impossible, or one that is needed is missing. */
  public Petrophysics(Settings settings) {
    boolean shaly = settings.text(LAW).equals("indonesia");
    for (Input input : Input.values()) {
      if (settings.has(input.parameter)) {
        try {
          Interval range = Spans.rangeOrValue(settings.text(input.parameter));
          if (!(range.min() > 0 || input == Input.CLAY && range.min() == 0)
              || range.max() > input.most) {
            throw new InputException(
                "%s must lie above 0, and not above %s"
                    .formatted(settings.text(input.parameter), Numbers.brief(input.most)));
          }
          ranges.put(input, range);
        } catch (InputException e) {
          throw e.at(input.parameter.id());
        }
      }
    }
    if (ranges.containsKey(Input.POROSITY) != ranges.containsKey(Input.WATER)) {
      throw new InputException("a saturation needs both porosity and water-resistivity");
    } else if (shaly != ranges.containsKey(Input.CLAY)) {
      throw new InputException("shale-volume and the saturation-law 'indonesia' go together");
    }
  }

  /** The saturation of each prospect and their pore volume; nothing if no porosity is given. */
  List<Quantity> quantities(Prior prior) {
    if (!ranges.containsKey(Input.POROSITY)) {
      return List.of();
    }
    var all = new ArrayList<Quantity>();
    for (Prospect prospect : prior.prospects) {
      all.add(
          new Quantity(
              prior.id(prospect, "saturation"),
              Quantity.label(prior, prospect, "Hydrocarbon saturation"),
              "",
              false,
              (point, sizes) -> saturation(prior, prospect, point)));
    }
    if (prior.prospects.stream().allMatch(prospect -> prospect.body.shape().isBounded())) {
      all.add(
          new Quantity(
              PORE_VOLUME,
              "Hydrocarbon pore volume",
              "m³",
              true,
              (point, sizes) ->
                  draw(Input.NET, point, 1)
                      * draw(Input.POROSITY, point, 0)
                      * IntStream.range(0, sizes.size())
                          .mapToDouble(
                              n ->
                                  sizes.get(n).volume()
                                      * saturation(prior, prior.prospects.get(n), point))
                          .sum()));
    }
    return all;
  }

  private double saturation(Prior prior, Prospect prospect, double[] point) {
    double shale =
        draw(
            Input.SHALE,
            point,
            prior
                .dry
                .layerAt(Math.nextUp(prior.value(prospect, Unknown.DEPTH, point)))
                .resistivity()
                .vertical());
    double net = draw(Input.NET, point, 1);
    // Vertical current crosses sand and shale in series.
    double sand = (prior.value(prospect, Unknown.RESISTIVITY, point) - (1 - net) * shale) / net;
    double wet =
        draw(Input.WATER, point, 0)
            / Math.pow(draw(Input.POROSITY, point, 0), draw(Input.CEMENTATION, point, 2));
    return saturation(
        sand, wet, draw(Input.CLAY, point, 0), shale, draw(Input.SATURATION, point, 2));
  }

  /**
   * The hydrocarbon saturation 1 - Sw, from 1/√Rt = (V^(1 - V/2)/√Rsh + 1/√R0) Sw^(n/2) (Poupon and
   * Leveaux 1971). Without shale this is Archie's law.
   *
   * @param sand Rt, in Ω·m
   * @param wet R0 = Rw/φ^m, the resistivity of the clean sand when it is full of water
   * @param clay V, the share of shale in the sand
   */
  static double saturation(double sand, double wet, double clay, double shale, double exponent) {
    double full = Math.pow(clay, 1 - clay / 2) / Math.sqrt(shale) + 1 / Math.sqrt(wet);
    return sand <= 0 ? 0 : Math.max(0, 1 - Math.pow(sand * full * full, -1 / exponent));
  }

  /** The point seeds the draw, so that all quantities of one sample see the same rock. */
  private double draw(Input input, double[] point, double fallback) {
    Interval range = ranges.getOrDefault(input, new Interval(fallback, fallback));
    return range.min()
        + range.length()
            * new SplittableRandom(8L * Arrays.hashCode(point) + input.ordinal()).nextDouble();
  }
}
