package org.ohmbeam.aperture.internal.data;

import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/** The earth and the survey of an analysis that does its own modelling. */
public record Simulated(Earth earth, Survey survey) {
  public static final Parameter DATA =
      Parameter.data("data", "A simulation, or any data that give the survey.").mandatory();
  public static final Parameter EARTH =
      Parameter.data(
          "earth", "A scenario or a model table; by default the earth of that simulation.");

  public static Simulated of(Settings settings, Inputs inputs, Progress progress) {
    String name = settings.text(settings.has(EARTH) ? EARTH : DATA);
    Earth earth =
        inputs
            .earth(name)
            .orElseThrow(
                () ->
                    new InputException(
                        "'" + name + "' holds only data; give its earth in 'earth'"));
    return new Simulated(earth, inputs.data(settings.text(DATA), progress).survey());
  }
}
