package org.ohmbeam.aperture.internal.sweep;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/** The values that a sweep gives to one variable. */
record Range(Variable variable, double from, double to, int steps) {
  /**
   * The parameters vary, from, to and steps, with the suffix added to each id.
   *
   * @param which "first" or "second", for the help texts
   * @param optional whether "none" is a choice
   */
  static List<Parameter> parameters(String suffix, String which, boolean optional) {
    List<String> choices =
        Stream.concat(
                optional ? Stream.of("none") : Stream.<String>empty(),
                Stream.of(Variable.values()).map(Variable::id))
            .toList();
    String group = optional ? "Second variable" : "";
    return List.of(
        Parameter.choice("vary" + suffix, choices, "The " + which + " quantity to vary.")
            .labelled("Vary")
            .inGroup(group),
        Parameter.number(
                "from" + suffix,
                "",
                1e-9,
                1e9,
                "The " + which + " quantity starts at this value, in m, Ω·m or Hz.")
            .labelled("From")
            .inGroup(group),
        Parameter.number(
                "to" + suffix, "", 1e-9, 1e9, "The " + which + " quantity ends at this value.")
            .labelled("To")
            .inGroup(group),
        Parameter.count(
                "steps" + suffix, 2, 100, "How many values the " + which + " quantity takes.")
            .orElse(6)
            .labelled("Steps")
            .inGroup(group));
  }

  /** Reads a range from those four parameters. It is empty if the variable is "none". */
  static Optional<Range> of(Settings settings, List<Parameter> parameters) {
    String id = settings.text(parameters.get(0));
    if (id.equals("none")) {
      return Optional.empty();
    }
    Parameter from = parameters.get(1);
    Parameter to = parameters.get(2);
    if (!settings.has(from) || !settings.has(to) || settings.number(from) >= settings.number(to)) {
      throw new InputException(
          "to vary %s, give '%s' and a larger '%s'".formatted(id, from.id(), to.id()));
    }
    return Optional.of(
        new Range(
            Variable.of(id),
            settings.number(from),
            settings.number(to),
            settings.count(parameters.get(3))));
  }

  /** The value at a step, which need not be whole. */
  double at(double step) {
    return variable.between(from, to, step / (steps - 1));
  }

  String text(double value) {
    return Numbers.rounded(value, 3) + " " + variable.unit;
  }

  /**
   * The range that raster cells centred on the values cover. For a logarithmic variable it is in
   * log10, as a raster on such an axis expects.
   */
  Interval cells() {
    return variable.logarithmic
        ? new Interval(Math.log10(at(-0.5)), Math.log10(at(steps - 0.5)))
        : new Interval(at(-0.5), at(steps - 0.5));
  }
}
