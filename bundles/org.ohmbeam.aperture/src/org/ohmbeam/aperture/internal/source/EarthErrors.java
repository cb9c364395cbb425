package org.ohmbeam.aperture.internal.source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.aperture.internal.provisional.Cause;
import org.ohmbeam.aperture.internal.provisional.ErrorContext;
import org.ohmbeam.aperture.internal.provisional.ErrorMode;
import org.ohmbeam.aperture.internal.provisional.Loadings;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.internal.provisional.Parallel;
import org.ohmbeam.core.internal.run.NamedValues;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * Errors of the background's layers and of its sea. Null runs solve a whole wrong earth each, since
 * the field is far from linear in these errors: weights that cancel its slope would otherwise take
 * its curvature for a target. For the weights, the slopes are found by differences, and the
 * curvature from what the slopes miss in a sample of wrong earths.
 */
public final class EarthErrors extends BuiltInErrors {
  private static final Parameter LAYER =
      size(
          "background-error",
          "",
          MOST_FRACTION,
          "Resistivity of a layer",
          "The error of each rock layer's resistivity, as a fraction; the study's, or 0.1. With 0 the whole earth is taken as exact, but for sizes that are given.");
  private static final Parameter ANISOTROPY =
      size(
          "anisotropy-error",
          "",
          MOST_FRACTION,
          "Anisotropy of a layer",
          "The error of each rock layer's ρv/ρh, as a fraction; by default that of its resistivity.");
  private static final Parameter TREND =
      size(
          "trend-error",
          "",
          MOST_FRACTION,
          "Change with depth",
          "The further error of resistivity and anisotropy in the slabs between 0, 0.5, 1 and 2 km below the ground, as a fraction; by default that of a layer.");
  private static final Parameter INTERFACE =
      size(
          "interface-error",
          "",
          MOST_FRACTION,
          "Depth of an interface",
          "The error of each interface's depth below the one above it, as a fraction; ordinarily 0.05.");
  private static final Parameter SEA =
      size(
          "sea-error",
          "",
          MOST_FRACTION,
          "Resistivity of the sea",
          "The error of the water's resistivity, as a fraction; ordinarily 0.03.");
  private static final Parameter DEPTH =
      size(
          "depth-error",
          "m",
          1000,
          "Water depth",
          "The error of the water's depth; ordinarily 10, and at most a tenth of that depth.");
  private static final Parameter BY_LAYER =
      Parameter.text(
              "layer-errors",
              "Errors of single layers in place of the general ones: resistivity, then optionally anisotropy and thickness, as in 'shale=0.2; chalk=0.3 0.1 0.02'.")
          .labelled("Errors of named layers")
          .inGroup("Error model")
          .referringTo(Parameter.Referent.LAYERS);

  /** Up to so many layers of rock are told apart in the error budget. */
  private static final int NAMED_LAYERS = 4;

  private static final int SAMPLE = 64;

  /** The sample is this much wider than the errors, since curvature matters in their tails. */
  private static final double WIDER = 1.4;

  private static final int MOST_CURVATURES = 16;

  /** So many of the strongest slopes are also combined with the receivers' gains. */
  private static final int GAIN_PRODUCTS = 2;

  private static final String LOG = "a resistivity log from a nearby well";

  public EarthErrors() {
    super(
        "earth",
        "Errors of the layers and the sea",
        List.of(LAYER, ANISOTROPY, TREND, INTERFACE, BY_LAYER, SEA, DEPTH));
  }

  /** 1 if the earth has its ordinary errors, and 0 if the user has declared it exact. */
  static double ordinary(ErrorContext context, Settings settings) {
    return settings.number(LAYER, context.layerError()) > 0 ? 1 : 0;
  }

  @Override
  public void addTo(ErrorContext context, Settings settings, Progress progress) {
    if (!hasLayers(context, settings, parameters(), progress)) {
      return;
    }
    Earth layers = context.layers().orElseThrow();
    var unknowns = new ArrayList<WrongEarth.Unknown>();
    // The uncertainty that an inversion or the user has supplied replaces the prior of the rock.
    boolean supplied = !context.deviations().isEmpty() || settings.has(GivenErrors.PERTURBED);
    addRock(context, settings, supplied ? 0 : context.layerError(), unknowns);
    if (layers.isMarine()) {
      addSea(context, settings, unknowns);
    }
    unknowns.removeIf(unknown -> unknown.deviation() == 0);
    if (unknowns.isEmpty()) {
      return;
    }
    Function<IntToDoubleFunction, Values> change =
        numbers -> new WrongEarth(layers, unknowns, numbers).change(context);
    double step = 0.01;
    List<Values> slopes =
        Parallel.map(
            unknowns.size(),
            progress.part(0, 0.3),
            "Modelling errors of the earth",
            n -> change.apply(m -> m == n ? step : 0).times(1 / step));
    for (int n = 0; n < slopes.size(); n++) {
      context.add(
          new ErrorMode(
              unknowns.get(n).cause(), slopes.get(n), Loadings.SHARED, ErrorMode.Drawn.ELSEWHERE));
    }
    addCurvature(context, slopes, change, progress.part(0.3, 1));
    addGainProducts(context, settings, slopes);
    context.addDraw(random -> change.apply(n -> random.nextGaussian()));
  }

  private static void addRock(
      ErrorContext context, Settings settings, double prior, List<WrongEarth.Unknown> unknowns) {
    Earth layers = context.layers().orElseThrow();
    double usual = settings.number(LAYER, prior);
    double[] general = {
      context.size(LAYER, Cause.Kind.EARTH, prior),
      context.size(ANISOTROPY, Cause.Kind.EARTH, usual),
      context.size(INTERFACE, Cause.Kind.EARTH, usual > 0 ? 0.05 : 0)
    };
    Map<String, double[]> named = named(settings, layers);
    int count = layers.layers().size();
    for (int n = layers.firstRock(); n < count; n++) {
      String name = layers.layers().get(n).name();
      double[] own = named.getOrDefault(name, new double[0]);
      double[] sizes = general.clone();
      Arrays.setAll(
          sizes, k -> k < own.length ? own[k] * context.factor(Cause.Kind.EARTH) : general[k]);
      String which =
          count - layers.firstRock() <= NAMED_LAYERS || own.length > 0
              ? "'" + name + "'"
              : "each layer";
      unknowns.add(
          unknown(
              WrongEarth.Property.RESISTIVITY, n, sizes[0], "the resistivity of " + which, LOG));
      unknowns.add(
          unknown(
              WrongEarth.Property.ANISOTROPY,
              n,
              sizes[1],
              "the anisotropy of " + which,
              "a triaxial log, or broadside data"));
      if (layers.depthsOf(n).isFinite()) {
        unknowns.add(
            unknown(
                WrongEarth.Property.THICKNESS,
                n,
                sizes[2],
                "the layers' thicknesses",
                "a better depth conversion of the seismic"));
      }
    }
    double trend = context.size(TREND, Cause.Kind.EARTH, usual);
    for (int slab = 0; slab <= WrongEarth.CUTS.length; slab++) {
      for (WrongEarth.Property property :
          List.of(WrongEarth.Property.SLAB_RESISTIVITY, WrongEarth.Property.SLAB_ANISOTROPY)) {
        unknowns.add(unknown(property, slab, trend, "the rock's change with depth", LOG));
      }
    }
  }

  private static void addSea(
      ErrorContext context, Settings settings, List<WrongEarth.Unknown> unknowns) {
    Earth layers = context.layers().orElseThrow();
    double ordinary = ordinary(context, settings);
    double sea = context.size(SEA, Cause.Kind.EARTH, 0.03 * ordinary);
    unknowns.add(
        unknown(
            WrongEarth.Property.WATER,
            0,
            sea,
            "the sea's resistivity",
            "a conductivity profile of the sea"));
    double water = layers.groundAt(0, 0) - WrongEarth.surfaceOf(layers);
    if (Double.isFinite(water)) {
      if (settings.number(DEPTH, 0) > water) {
        throw new InputException(
            "%s: %s m is more than the depth of the water"
                .formatted(DEPTH.id(), settings.text(DEPTH)));
      }
      double depth = context.size(DEPTH, Cause.Kind.EARTH, Math.min(10, water / 10) * ordinary);
      var cause =
          new Cause(
              Cause.Kind.EARTH,
              "the water's depth",
              text(DEPTH, depth),
              "an echo sounding, corrected for the tide");
      unknowns.add(
          new WrongEarth.Unknown(WrongEarth.Property.WATER_DEPTH, 0, depth / water, cause));
    }
  }

  private static WrongEarth.Unknown unknown(
      WrongEarth.Property property, int index, double size, String name, String remedy) {
    return new WrongEarth.Unknown(
        property, index, size, new Cause(Cause.Kind.EARTH, name, Numbers.percent(size), remedy));
  }

  /** The sizes that are given for single layers, by the layers' names. */
  private static Map<String, double[]> named(Settings settings, Earth layers) {
    List<String> rocks =
        layers.layers().stream().skip(layers.firstRock()).map(Layer::name).toList();
    Map<String, double[]> named = new HashMap<>();
    try {
      NamedValues.parse(settings.text(BY_LAYER))
          .values()
          .forEach(
              (name, text) -> {
                if (!rocks.contains(name)) {
                  throw new InputException(
                      "the background has no layer of rock '%s'; it has '%s'"
                          .formatted(name, String.join("', '", rocks)));
                }
                double[] sizes =
                    Stream.of(text.split("\\s+")).mapToDouble(Numbers::parse).toArray();
                if (sizes.length > 3
                    || Arrays.stream(sizes).anyMatch(size -> size < 0 || size > MOST_FRACTION)) {
                  throw new InputException(
                      "'%s' needs one to three fractions from 0 to 1, not '%s'"
                          .formatted(name, text));
                }
                named.put(name, sizes);
              });
    } catch (InputException e) {
      throw e.at(BY_LAYER.id());
    }
    return named;
  }

  /** Adds the principal components of what the slopes miss in a sample of wrong earths. */
  private static void addCurvature(
      ErrorContext context,
      List<Values> slopes,
      Function<IntToDoubleFunction, Values> change,
      Progress progress) {
    List<Values> missed =
        Parallel.map(
            SAMPLE,
            progress,
            "Modelling errors of the earth",
            sample -> {
              // The sample is a little wider than the errors, since curvature matters in their
              // tails.
              var random = new SplittableRandom(-1 - sample);
              double[] numbers =
                  slopes.stream().mapToDouble(slope -> WIDER * random.nextGaussian()).toArray();
              Values left = change.apply(n -> numbers[n]);
              IntStream.range(0, numbers.length)
                  .forEach(n -> left.add(new Complex(-numbers[n], 0), slopes.get(n)));
              return left.times(1 / Math.sqrt(SAMPLE));
            });
    var cause = new Cause(Cause.Kind.EARTH, "the earth's errors acting together", "", LOG);
    for (Values component : PrincipalComponents.of(missed, context, MOST_CURVATURES)) {
      context.add(new ErrorMode(cause, component, Loadings.SHARED, ErrorMode.Drawn.ELSEWHERE));
    }
  }

  /**
   * A receiver's gain multiplies the wrong earth's field, which has another shape than the
   * background.
   */
  private static void addGainProducts(
      ErrorContext context, Settings settings, List<Values> slopes) {
    double gain = ReceiverErrors.wholeGain(context, settings);
    if (gain > 0) {
      var cause = new Cause(Cause.Kind.EARTH, "the earth's errors acting together", "", LOG);
      Loadings byReceiver = ReceiverErrors.bySensor(context.survey());
      for (Values component : PrincipalComponents.of(slopes, context, GAIN_PRODUCTS)) {
        context.add(
            new ErrorMode(cause, component.times(gain), byReceiver, ErrorMode.Drawn.ELSEWHERE));
      }
    }
  }
}
