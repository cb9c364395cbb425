package org.ohmbeam.ui.internal.widget;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Shell;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.plot.internal.ColourMap;
import org.ohmbeam.plot.internal.Colouring;
import org.ohmbeam.ui.internal.form.FormDialog;
import org.ohmbeam.ui.internal.session.Looks;

/** Sets the colours, the range and the opacity of one scale. Every view follows at once. */
final class ColourDialog {
  private static final Parameter LEAST =
      Parameter.number(
              "least",
              "",
              -1e300,
              1e300,
              "The value at the low end. Leave both ends empty for the figure's own range.")
          .labelled("From");
  private static final Parameter MOST =
      Parameter.number("most", "", -1e300, 1e300, "The value at the high end.").labelled("To");
  private static final Parameter OPACITY =
      Parameter.number("opacity", "%", 0, 100, "How much the colours hide what lies beneath them.")
          .orElse(100)
          .withSlider(0, 100);
  private static final Parameter MAP =
      Parameter.choice(
          "colours",
          Stream.of(ColourMap.values()).map(map -> map.label).toList(),
          "The colours from low to high.");

  private ColourDialog() {}

  static void open(Shell shell, Looks looks, Axis scale, Colouring now) {
    Optional<Colouring> before = Optional.ofNullable(looks.colourings().get(scale.label()));
    var values =
        new HashMap<>(
            Map.of(
                MAP.id(), now.map().label, OPACITY.id(), Numbers.rounded(100 * now.opacity(), 3)));
    now.range()
        .ifPresent(
            range ->
                values.putAll(
                    Map.of(
                        LEAST.id(),
                        Numbers.exact(range.min()),
                        MOST.id(),
                        Numbers.exact(range.max()))));
    var dialog =
        new FormDialog(
            shell, "Colours of " + scale.label(), "", List.of(MAP, LEAST, MOST, OPACITY), values);
    dialog.onChange(
        settings -> looks.colour(scale.label(), Optional.of(colouring(settings, scale))));
    if (dialog.ask().isEmpty()) {
      looks.colour(scale.label(), before);
    }
  }

  private static Colouring colouring(Settings settings, Axis scale) {
    Optional<Interval> range =
        Optional.of(settings)
            .filter(own -> own.has(LEAST) && own.has(MOST))
            .map(own -> new Interval(own.number(LEAST), own.number(MOST)));
    if (settings.has(LEAST) != settings.has(MOST)) {
      throw new InputException("Give both ends of the range, or neither.");
    } else if (range
        .filter(own -> own.length() <= 0 || scale.isLogarithmic() && own.min() <= 0)
        .isPresent()) {
      throw new InputException(
          scale.isLogarithmic()
              ? "The range must rise from a positive value."
              : "The range must rise.");
    }
    return new Colouring(
        ColourMap.values()[MAP.choices().indexOf(settings.text(MAP))],
        range,
        settings.number(OPACITY) / 100);
  }
}
