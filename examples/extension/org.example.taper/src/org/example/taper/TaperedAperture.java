package org.example.taper;

import java.util.List;
import org.ohmbeam.aperture.WeightedAperture;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/** A steered aperture whose ends fade out as a power of a sine, which lowers its side lobes. */
public final class TaperedAperture extends WeightedAperture {
  private static final Parameter POWER =
      Parameter.number("power", "", 0, 20, "How sharply the ends fade.").orElse(2).withSlider(0, 6);
  private static final Parameter SLOPE =
      Parameter.number("slope", "1/km", -100, 100, "The phase slope at 1 Hz, in radians.")
          .orElse(2.5)
          .withSlider(0, 10);

  public TaperedAperture() {
    super("tapered", "Tapered line aperture", List.of(POWER, SLOPE));
  }

  @Override
  protected Complex weight(Settings settings, double frequency, double position, double length) {
    double fade =
        Math.pow(Math.sin(Math.PI * (position + 1) / (length + 2)), settings.number(POWER));
    return Complex.polar(fade, -settings.number(SLOPE) * Math.sqrt(frequency) * position / 1000);
  }
}
