package org.ohmbeam.inversion.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.internal.run.References;
import org.ohmbeam.core.result.Merit;
import org.ohmbeam.core.result.Verdict;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.inversion.internal.data.Observations;

/** The settings, the figures of merit and the verdict that all inversions share. */
public final class InversionParameters {
  public static final Parameter START =
      Parameter.data("start", "The earth to start from. Its air and sea stay as they are.")
          .mandatory();
  public static final Parameter TRUTH =
      Parameter.data(
          "truth", "The true earth, to draw beside the result. Simulated data bring their own.");
  public static final Parameter ANISOTROPY =
      Parameter.choice(
          "anisotropy",
          List.of("isotropic", "vti"),
          "Isotropic changes ρh and ρv together, and keeps the start's ratio. VTI changes them separately.");
  public static final Parameter TARGET =
      Parameter.number(
              "target-rms", "", 0, 1e6, "The misfit, in standard deviations, at which to stop.")
          .orElse(1)
          .labelled("Target RMS");
  public static final Parameter ITERATIONS =
      Parameter.count(
              "iterations",
              0,
              10_000,
              "The greatest number of iterations. If it is raised, the inversion continues from its last one.")
          .orElse(100);
  public static final Parameter LEAST =
      Parameter.number(
              "min-resistivity",
              "Ω·m",
              1e-4,
              1e6,
              "The lower bound. The default is 0.1, or a tenth of the starting value if that is less.")
          .labelled("Least resistivity")
          .inGroup("Bounds");
  public static final Parameter MOST =
      Parameter.number(
              "max-resistivity",
              "Ω·m",
              1e-4,
              1e6,
              "The upper bound. The default is 1000, or a hundred times the starting value if that is more.")
          .labelled("Greatest resistivity")
          .inGroup("Bounds");

  /** The heading of the settings that shape the penalty. */
  public static final String SMOOTHING = "Smoothing";

  public static final Parameter BREAKS =
      Parameter.text(
              "breaks",
              "Layers of the start at whose tops the resistivity may jump, with commas between their names.")
          .referringTo(Parameter.Referent.REGIONS)
          .inGroup(SMOOTHING);

  private InversionParameters() {}

  public static boolean isVti(Settings settings) {
    return settings.text(ANISOTROPY).equals("vti");
  }

  public static Earth earth(Parameter parameter, Settings settings, Inputs inputs) {
    return inputs
        .earth(settings.text(parameter))
        .orElseThrow(
            () ->
                new InputException(
                    parameter.id()
                        + ": '"
                        + settings.text(parameter)
                        + "' holds data, not a model"));
  }

  public static Earth start(Settings settings, Inputs inputs) {
    Earth start = earth(START, settings, inputs);
    if (start.firstRock() == 0 && start.layers().size() == 1) {
      throw new InputException("start: the earth needs air or sea above its rock");
    }
    if (settings.number(LEAST, 0) >= settings.number(MOST, Double.POSITIVE_INFINITY)) {
      throw new InputException("min-resistivity must be below max-resistivity");
    }
    return start;
  }

  public static Optional<Earth> truth(Settings settings, Inputs inputs) {
    return settings.has(TRUTH)
        ? Optional.of(earth(TRUTH, settings, inputs))
        : inputs.earth(settings.text(Observations.DATA));
  }

  /**
   * The bounds of the unknowns of some cells or layers with these starting resistivities. For VTI
   * models, those of ρh are followed by those of ρv.
   */
  public static List<Interval> bounds(Settings settings, List<Resistivity> start) {
    // Most cells start alike, and can share one interval.
    Map<Resistivity, Interval> known = new HashMap<>();
    return (isVti(settings)
            ? Stream.concat(
                start.stream().map(rho -> Resistivity.isotropic(rho.horizontal())),
                start.stream().map(rho -> Resistivity.isotropic(rho.vertical())))
            : start.stream())
        .map(
            rho ->
                known.computeIfAbsent(rho, own -> room(settings, own.horizontal(), own.vertical())))
        .toList();
  }

  /**
   * How far an unknown may move that changes the logarithms of both these resistivities. Throws
   * {@link InputException} if they are out of bounds already.
   */
  private static Interval room(Settings settings, double one, double other) {
    double low = Math.min(one, other);
    double high = Math.max(one, other);
    var room =
        new Interval(
            Math.log(settings.number(LEAST, Math.min(0.1, low / 10)) / low),
            Math.log(settings.number(MOST, Math.max(1000, 100 * high)) / high));
    if (!room.widened(1e-9).contains(0)) {
      throw new InputException(
          "the start's rock has %s Ω·m, which is outside min-resistivity and max-resistivity"
              .formatted(Numbers.brief(room.min() > 0 ? low : high)));
    }
    return room;
  }

  /**
   * The RMS misfit at which to stop. The RMS of n standard normal numbers scatters by 1/√(2n), so a
   * misfit within twice that of the target, or at most 5 %, counts as having reached it.
   */
  public static double goal(Settings settings, int count) {
    return settings.number(TARGET) * (1 + Math.min(0.05, Math.sqrt(2.0 / count)));
  }

  public static List<Merit> merits(double first, double last, int iterations, int count) {
    return List.of(
        new Merit("rms", "RMS misfit", last, ""),
        new Merit("iterations", "Iterations", iterations, ""),
        new Merit("start_rms", "RMS misfit of the start", first, ""),
        new Merit("fitted", "Real numbers fitted", count, ""));
  }

  /** The verdict of an inversion that is still running. */
  public static Verdict interim(int iteration, double rms) {
    return new Verdict(
        Verdict.Level.DOUBTFUL,
        "Iteration %s: the RMS misfit is %s.".formatted(iteration, Numbers.rounded(rms, 3)),
        "");
  }

  /**
   * Judges the RMS misfits of the start and of the result against the errors of the data. The
   * target that the user has set plays no part.
   */
  public static Verdict verdict(double first, double last, int count) {
    double noise = 1 + Math.max(0.1, 3 / Math.sqrt(2.0 * count));
    String from = Numbers.rounded(first, 3);
    String to = Numbers.rounded(last, 3);
    String limits =
        "Other models fit as well: the data fix a resistor's thickness times resistivity better than either.";
    if (first <= 1 + 3 / Math.sqrt(2.0 * count)) {
      return new Verdict(
          Verdict.Level.NOT_SIGNIFICANT,
          "The start fits the data within their errors (RMS " + from + "): nothing more is needed.",
          "Whatever the result adds to it fits noise.");
    }
    return last <= noise
        ? new Verdict(
            Verdict.Level.SIGNIFICANT,
            "The data need a change from the start: the RMS misfit falls from "
                + from
                + " to "
                + to
                + ".",
            limits)
        : new Verdict(
            Verdict.Level.DOUBTFUL,
            "The RMS misfit falls from " + from + " to " + to + ", which is above the noise.",
            "The errors may be too small, the iterations too few, or the earth more than the model can hold. "
                + limits);
  }

  /** The layers of rock and the bodies of the start that a setting names. */
  public static Set<String> names(Parameter parameter, Settings settings, Earth start) {
    List<String> known =
        Stream.concat(
                start.layers().stream().skip(start.firstRock()).map(Layer::name),
                start.bodies().stream().map(Body::name))
            .toList();
    Set<String> names = References.regions(settings.text(parameter));
    for (String name : names) {
      if (!known.contains(name)) {
        throw new InputException(
            "%s: the start's rock has no '%s'; it has %s"
                .formatted(parameter.id(), name, String.join(", ", known)));
      }
    }
    return names;
  }
}
