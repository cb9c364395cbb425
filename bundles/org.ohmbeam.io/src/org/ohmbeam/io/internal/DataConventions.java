package org.ohmbeam.io.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.internal.Physics;

/** Takes data from the frame, the time factor and the units of a file to Ohmbeam's, and back. */
final class DataConventions {
  private DataConventions() {}

  /** The phase and the magnetic field are what the file says; the user's settings overrule them. */
  static DataSet imported(
      Reading reading, DataSet raw, Placement place, String phase, String magnetic) {
    if (raw.size() == 0) {
      throw new InputException(
          "there are no complex CSEM data from electric sources" + reading.allSkipped());
    }
    boolean lag = reading.choose(Options.PHASE, phase).equals("lag");
    boolean flux =
        IntStream.range(0, raw.size()).anyMatch(row -> raw.survey().component(row).isMagnetic())
            && reading.choose(Options.MAGNETIC, magnetic).equals("B");
    double scale = reading.choose(Options.SCALE, 1);
    reading.note(
        lag ? "Phase lag was converted to exp(+iωt) by conjugation." : "Phase lead was kept.");
    if (flux) {
      reading.note("B was converted to H.");
    }
    DataSet data =
        lag || flux || scale != 1 || !place.equals(Placement.SAME)
            ? converted(raw, place, lag, scale, flux ? scale / Physics.MU0 : scale)
            : raw;
    new DataChecks(data).warn(reading);
    return data;
  }

  /**
   * A receiver's x axis goes where the frame takes it, and y and z follow as in any right-handed
   * frame; so they may turn round. In a mirror image H, being axial, also changes sign.
   */
  static DataSet converted(
      DataSet data, Placement place, boolean conjugate, double electric, double magnetic) {
    Survey survey = data.survey();
    double[] signs = {1, place.mirrors() ? -1 : 1, Math.signum(place.w())};
    List<Source> sources =
        survey.sources().stream()
            .map(
                s ->
                    new Source(
                        s.name(),
                        place.point(s.centre()),
                        place.azimuth(s.azimuth()),
                        signs[2] * s.dip() + 0.0,
                        Math.abs(place.u().norm() - 1) < 1e-9
                            ? s.length()
                            : place.u().norm() * s.length()))
            .toList();
    List<Receiver> receivers =
        survey.receivers().stream()
            .map(
                r ->
                    new Receiver(
                        r.name(),
                        place.point(r.position()),
                        place.azimuth(r.azimuth()),
                        signs[2] * r.dip() + 0.0,
                        signs[1] * signs[2] * r.roll() + 0.0))
            .toList();
    var builder = new DataSet.Builder();
    for (int row = 0; row < data.size(); row++) {
      Component component = survey.component(row);
      double factor =
          signs[component.axis()]
              * (component.isMagnetic() ? signs[1] * signs[2] * magnetic : electric);
      Complex value = data.value(row).times(factor);
      builder.add(
          survey.frequency(row),
          sources.get(survey.sourceIndex(row)),
          receivers.get(survey.receiverIndex(row)),
          component,
          conjugate ? value.conjugate() : value,
          Math.abs(factor) * data.error(row));
    }
    return builder.build();
  }

  /** A point that tells where the survey lies. */
  static Vec3 typical(DataSet data) {
    return data.size() == 0 ? new Vec3(0, 0, 0) : data.survey().receiver(0).position();
  }
}
