package org.ohmbeam.aperture.internal.source;

import java.util.List;
import org.ohmbeam.aperture.internal.provisional.ErrorContext;
import org.ohmbeam.aperture.internal.provisional.ErrorSource;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/** What the built-in sources of error share: how they describe themselves and their sizes. */
abstract class BuiltInErrors implements ErrorSource {
  /** A size that is a fraction is refused above this, since it is then probably in per cent. */
  static final double MOST_FRACTION = 1;

  private final String id;
  private final String title;
  private final List<Parameter> parameters;

  BuiltInErrors(String id, String title, List<Parameter> parameters) {
    this.id = id;
    this.title = title;
    this.parameters = parameters;
  }

  /**
   * The parameter of one standard deviation. It has no default of its own: see {@link
   * ErrorContext#size}.
   */
  static Parameter size(String id, String unit, double most, String label, String help) {
    return Parameter.number(id, unit, 0, most, help).labelled(label).inGroup("Error model");
  }

  /** A size as text, such as "3 %" or "10 m". */
  static String text(Parameter parameter, double value) {
    String unit = parameter.unit();
    return unit.isEmpty()
        ? Numbers.percent(value)
        : Numbers.rounded(value, 3) + (unit.equals("°") ? "" : " ") + unit;
  }

  /** Warns of each of these sizes that is given, if there are no layers with which to model it. */
  static boolean hasLayers(
      ErrorContext context, Settings settings, List<Parameter> sizes, Progress progress) {
    for (Parameter size : context.layers().isEmpty() ? sizes : List.<Parameter>of()) {
      if (settings.has(size) && !settings.text(size).matches("[0.]+")) {
        progress.warn(
            size.id()
                + " needs an earth as the background, and is not allowed for; for a table of values give perturbed.");
      }
    }
    return context.layers().isPresent();
  }

  @Override
  public final String id() {
    return id;
  }

  @Override
  public final String title() {
    return title;
  }

  @Override
  public final List<Parameter> parameters() {
    return parameters;
  }
}
