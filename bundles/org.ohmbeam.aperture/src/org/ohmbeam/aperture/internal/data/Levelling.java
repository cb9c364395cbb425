package org.ohmbeam.aperture.internal.data;

import java.util.function.UnaryOperator;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;

/** Lets the level layers of an earth with relief stand in for it. */
public final class Levelling {
  private Levelling() {}

  /**
   * The survey with the water stretched to the level seabed, so that draped stations stay on it.
   */
  static Survey of(Survey survey, Earth earth) {
    if (earth.isFlat()) {
      return survey;
    }
    double level = earth.levelled().groundAt(0, 0);
    UnaryOperator<Vec3> place =
        p -> {
          double ground = earth.groundAt(p.x(), p.y());
          return new Vec3(
              p.x(),
              p.y(),
              p.z() > 0 && p.z() < ground && earth.firstRock() > 1
                  ? p.z() / ground * level
                  : p.z() - ground + level);
        };
    return moved(survey, place);
  }

  /** The same rows, with each station where a function puts it. */
  public static Survey moved(Survey survey, UnaryOperator<Vec3> place) {
    var rows = new Survey.Builder();
    for (int row = 0; row < survey.size(); row++) {
      Source s = survey.source(row);
      Receiver r = survey.receiver(row);
      rows.add(
          survey.frequency(row),
          new Source(s.name(), place.apply(s.centre()), s.azimuth(), s.dip(), s.length()),
          new Receiver(r.name(), place.apply(r.position()), r.azimuth(), r.dip(), r.roll()),
          survey.component(row));
    }
    return rows.build();
  }

  /** The true values, changed by the factor by which the level earth's changed. */
  static Values carried(Values changed, Values level, Values truth) {
    Values values = Values.zeros(truth.re().length);
    for (int row = 0; row < truth.re().length; row++) {
      Complex factor = changed.get(row).over(level.get(row));
      values.add(row, truth.get(row).times(factor.isFinite() ? factor : Complex.ONE));
    }
    return values;
  }
}
