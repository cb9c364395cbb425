package org.ohmbeam.aperture.internal;

import java.util.List;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Parallel;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * Data against their background, ready for any weights.
 *
 * @param noise what noise is assumed, in words
 * @param control the name of a receiver that should show no anomaly; empty if there is none
 */
record Comparison(
    TowLine line, List<Gather> gathers, Baseline baseline, String noise, String control) {
  static final Parameter DATA = Parameter.data("data", "The data to steer.").mandatory();
  static final Parameter BACKGROUND =
      Parameter.data(
          "background", "The same survey without the target, or an earth from which to model it.");
  static final Parameter CONTROL =
      Parameter.text(
          "control",
          "The name of another receiver with no target below it. An anomaly there casts doubt on all.");

  static final List<Parameter> INPUTS =
      List.of(DATA, BACKGROUND, ReferenceBaseline.REFERENCE, CONTROL);
  static final List<Parameter> OPTIONS =
      List.of(
          Trace.FREQUENCY,
          Trace.COMPONENT,
          TowLine.FIRST,
          TowLine.LAST,
          Uncertainty.FLOOR,
          Uncertainty.MAGNETIC_FLOOR,
          Uncertainty.RELATIVE,
          Uncertainty.BACKGROUND,
          WaterDepth.ALLOW,
          WaterDepth.SEDIMENT);

  static Comparison of(Settings settings, Inputs inputs, Progress progress) {
    if (settings.has(BACKGROUND) == settings.has(ReferenceBaseline.REFERENCE)) {
      throw new InputException("give either a background or a reference receiver");
    }
    DataSet data = inputs.data(settings.text(DATA), progress.part(0, 0.6));
    if (!data.hasValues()) {
      throw new InputException("'" + settings.text(DATA) + "' has no values in 'real' and 'imag'");
    }
    var line = new TowLine(data.survey(), settings);
    List<Trace> traces = Trace.of(data, line, settings);
    if (settings.has(CONTROL)) {
      ReferenceBaseline.named(traces, CONTROL, settings.text(CONTROL));
    }
    var uncertainty = new Uncertainty(data, settings, inputs.noise());
    Progress rest = progress.part(0.6, 1);
    Baseline baseline =
        settings.has(BACKGROUND)
            ? new ModelBaseline(
                data, settings.text(BACKGROUND), uncertainty.backgroundError(), inputs, rest)
            : new ReferenceBaseline(data, line, traces, uncertainty, settings, inputs, rest);
    long reversed = line.shots().filter(shot -> line.polarity(shot) < 0).count();
    if (reversed > 0) {
      progress.warn(reversed + " shots point against the first and were brought to its polarity.");
    }
    List<Gather> gathers =
        Parallel.map(
            traces.size(),
            rest.part(0.9, 1),
            "Sorting gathers",
            t -> new Gather(data, traces.get(t), line, baseline, uncertainty));
    return new Comparison(
        line, gathers, baseline, uncertainty.describe(progress), settings.text(CONTROL));
  }

  /** The channels, in the order of the gathers. */
  List<Channel> channels() {
    return gathers.stream().map(gather -> gather.channel).distinct().toList();
  }
}
