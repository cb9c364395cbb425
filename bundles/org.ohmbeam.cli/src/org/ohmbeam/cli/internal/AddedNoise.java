package org.ohmbeam.cli.internal;

import java.util.List;
import java.util.Map;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Noise;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/** The noise that {@code forward} adds when it is given a seed. */
record AddedNoise(Settings settings) {
  private static final Parameter SEED =
      Parameter.count(
          "noise-seed",
          0,
          Integer.MAX_VALUE,
          "Add random noise with this seed, and write the errors.");
  private static final Parameter FLOOR =
      Parameter.number("noise-floor", "V/(A·m²)", 0, 1, "The noise floor of the electric field.")
          .orElse(Noise.DEFAULT.floor());
  private static final Parameter MAGNETIC_FLOOR =
      Parameter.number(
              "magnetic-floor", "(A/m)/(A·m)", 0, 1, "The noise floor of the magnetic field.")
          .orElse(Noise.DEFAULT.magneticFloor());
  private static final Parameter RELATIVE =
      Parameter.number(
              "noise-relative",
              "",
              0,
              10,
              "The noise that is proportional to the field, as a fraction of it.")
          .orElse(Noise.DEFAULT.relative());
  private static final Parameter GROWTH =
      Parameter.number(
              "noise-growth",
              "1/km",
              0,
              10,
              "What the relative noise gains with each kilometre of offset.")
          .orElse(0);
  static final List<Parameter> PARAMETERS = List.of(SEED, FLOOR, MAGNETIC_FLOOR, RELATIVE, GROWTH);

  AddedNoise {
    if (!settings.has(SEED)
        && !settings.asMap().equals(new Settings("", PARAMETERS, Map.of()).asMap())) {
      throw new InputException("noise is only added with --noise-seed");
    }
  }

  DataSet addTo(DataSet clean) {
    var noise =
        new Noise(
            settings.number(FLOOR),
            settings.number(MAGNETIC_FLOOR),
            settings.number(RELATIVE),
            settings.number(GROWTH),
            0);
    return settings.has(SEED) ? noise.addTo(clean, settings.count(SEED)) : clean;
  }
}
