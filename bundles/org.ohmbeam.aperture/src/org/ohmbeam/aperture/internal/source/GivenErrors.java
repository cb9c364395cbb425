package org.ohmbeam.aperture.internal.source;

import java.util.List;
import java.util.function.Function;
import org.ohmbeam.aperture.internal.provisional.Cause;
import org.ohmbeam.aperture.internal.provisional.ErrorContext;
import org.ohmbeam.aperture.internal.provisional.ErrorMode;
import org.ohmbeam.aperture.internal.provisional.Loadings;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * The uncertainty that comes with a background's values: a second table that is one standard
 * deviation off, or else the deviations of the inversion that made it.
 */
public final class GivenErrors extends BuiltInErrors {
  public static final Parameter PERTURBED =
      Parameter.data(
              "perturbed",
              "The background as it would be one standard deviation off, if Ohmbeam cannot model that.")
          .inGroup("Error model");

  public GivenErrors() {
    super("given", "Errors that come with the background", List.of(PERTURBED));
  }

  @Override
  public void addTo(ErrorContext context, Settings settings, Progress progress) {
    double factor = context.factor(Cause.Kind.EARTH);
    if (settings.has(PERTURBED)) {
      var cause =
          new Cause(Cause.Kind.EARTH, "the perturbed background", "", "a better background");
      Values change =
          context.aligned(settings.text(PERTURBED), progress).plus(-1, context.background());
      context.add(new ErrorMode(cause, change.times(factor), Loadings.SHARED));
    } else if (!context.deviations().isEmpty()) {
      var cause =
          new Cause(
              Cause.Kind.EARTH,
              "the uncertainty of the inverted background",
              "",
              "an inversion that fits the data better");
      Function<DataSet, Values> known =
          data -> {
            Values values = context.aligned(data);
            return Values.of(
                values.size(),
                row -> values.get(row).isFinite() ? values.get(row).times(factor) : Complex.ZERO);
          };
      context
          .deviations()
          .forEach(
              deviation ->
                  context.add(new ErrorMode(cause, known.apply(deviation), Loadings.SHARED)));
      // The misfit that the inversion left above the noise is taken not to average down.
      DataSet first = context.deviations().get(0);
      context.addSlack(
          cause,
          known.apply(DataSet.of(first.survey(), row -> new Complex(first.error(row), 0))),
          Loadings.SHARED);
    }
  }
}
