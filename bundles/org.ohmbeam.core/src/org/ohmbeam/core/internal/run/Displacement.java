package org.ohmbeam.core.internal.run;

import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.internal.provisional.Physics;

/** Says when displacement currents matter, which all but the layered solver leave out. */
public final class Displacement {
  /** Every warning about them begins with these words. */
  public static final String NAME = "Displacement currents";

  /** The id of the setting by which a solver takes them in. */
  public static final String PERMITTIVITY = "permittivity";

  /** ε₀, in F/m. */
  public static final double VACUUM = 8.8541878128e-12;

  private Displacement() {}

  /**
   * Roughly the relative change that they make in a field that travels this many metres through one
   * medium. The wavenumber k changes by the share ωερ/2, which counts until the field has died away
   * after some skin depths. In an insulator that tends to (k r)²/2.
   *
   * @param permittivity relative to that of the vacuum
   */
  public static double effect(
      double frequency, double resistivity, double permittivity, double distance) {
    double omega = 2 * Math.PI * frequency;
    double ratio = omega * VACUUM * permittivity * resistivity;
    double induction = Math.min(5, distance / Physics.skinDepth(resistivity, frequency));
    // Within an insulator no current is driven, so only the wave's delay counts there.
    return resistivity >= 1e6
        ? Math.pow(omega * distance, 2) * Physics.MU0 * VACUUM * permittivity / 2
        : ratio * (1 + induction / 2);
  }

  /** The longest distance from a source to a receiver at each frequency of a survey, in metres. */
  public static double[] longestOffsets(Survey survey) {
    double[] longest = new double[survey.frequencies().size()];
    for (int row = 0; row < survey.size(); row++) {
      double offset =
          survey.receiver(row).position().minus(survey.source(row).centre()).norm()
              + survey.source(row).length() / 2;
      longest[survey.frequencyIndex(row)] = Math.max(longest[survey.frequencyIndex(row)], offset);
    }
    return longest;
  }
}
