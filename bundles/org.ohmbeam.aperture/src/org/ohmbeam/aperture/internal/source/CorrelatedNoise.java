package org.ohmbeam.aperture.internal.source;

import java.util.List;
import org.ohmbeam.aperture.internal.provisional.Cause;
import org.ohmbeam.aperture.internal.provisional.ErrorContext;
import org.ohmbeam.aperture.internal.provisional.ErrorMode;
import org.ohmbeam.aperture.internal.provisional.Loadings;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * Noise that neighbouring shots of one receiver share, as swell, currents and magnetotelluric
 * signals cause it. It comes on top of the independent noise, and is in proportion to it.
 */
public final class CorrelatedNoise extends BuiltInErrors {
  private static final Parameter SHARE =
      size(
          "correlated-noise",
          "",
          10,
          "Correlated noise",
          "The noise that neighbouring shots of a receiver share, as a multiple of the independent noise; ordinarily 0.2.");
  private static final Parameter LENGTH =
      Parameter.number(
              "correlation-length",
              "m",
              10,
              1e6,
              "The length of tow over which correlated noise becomes independent.")
          .orElse(2000)
          .labelled("Its length")
          .inGroup("Error model");

  public CorrelatedNoise() {
    super("correlated-noise", "Noise that is correlated along a line", List.of(SHARE, LENGTH));
  }

  @Override
  public void addTo(ErrorContext context, Settings settings, Progress progress) {
    double share = context.size(SHARE, Cause.Kind.NOISE, 0.2);
    if (share == 0) {
      return;
    }
    Survey survey = context.survey();
    int[] traces = new int[survey.size()];
    Values shape = Values.zeros(survey.size());
    for (int t = 0; t < context.traces().size(); t++) {
      for (int row : context.traces().get(t)) {
        traces[row] = t;
        shape.re()[row] = share * context.noise(row);
      }
    }
    Vec3 origin = survey.sources().get(0).centre();
    double length = settings.number(LENGTH);
    Loadings loadings =
        Loadings.smooth(
            survey.size(),
            row -> traces[row],
            List.of(
                row -> context.course().dot(survey.source(row).centre().minus(origin)) / length));
    var cause =
        new Cause(
            Cause.Kind.NOISE,
            "noise that is correlated along the line",
            "",
            "a second pass of the line");
    context.add(new ErrorMode(cause, shape, loadings, ErrorMode.Drawn.CIRCULAR));
  }
}
