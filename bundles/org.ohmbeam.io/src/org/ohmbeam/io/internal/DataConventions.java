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
import org.ohmbeam.core.data.Traces;
import org.ohmbeam.core.internal.provisional.Physics;

/** Converts data between a file's frame, time factor and units and those of Ohmbeam. */
public final class DataConventions {
  private DataConventions() {}

  /**
   * Converts data that were just read, and warns if they look wrong. The user's settings overrule
   * what the file says.
   *
   * @param phase "lag" or "lead", as the file says
   * @param magnetic "B" or "H", as the file says
   */
  public static DataSet imported(
      Reading reading, DataSet raw, Placement place, String phase, String magnetic) {
    if (raw.size() == 0) {
      throw new InputException("there are no CSEM data" + reading.allSkipped());
    }
    boolean lag = reading.choose(FormatParameters.PHASE, phase).equals("lag");
    boolean flux =
        IntStream.range(0, raw.size()).anyMatch(row -> raw.survey().component(row).isMagnetic())
            && reading.choose(FormatParameters.MAGNETIC, magnetic).equals("B");
    double scale = reading.choose(FormatParameters.SCALE, 1);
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

  /** Converts transients that were just read, and warns if their errors look wrong. */
  public static Traces importedInTime(Reading reading, DataSet raw, Placement place) {
    double scale = reading.choose(FormatParameters.SCALE, 1);
    DataSet data =
        converted(
            raw,
            place,
            false,
            scale,
            reading.choose(FormatParameters.MAGNETIC, "H").equals("B")
                ? scale / Physics.MU0
                : scale);
    new DataChecks(data).warnOfErrors(reading);
    return new Traces(data);
  }

  /**
   * Moves data to another frame, and multiplies E and H by their own factors. A receiver's x axis
   * follows the frame. Its y and z axes are reversed where that keeps them right-handed, and so are
   * the components along them. In a mirror image H changes sign as well, because it is an axial
   * vector, and so do the fields of a magnetic dipole.
   */
  public static DataSet converted(
      DataSet data, Placement place, boolean conjugate, double electric, double magnetic) {
    Survey survey = data.survey();
    double[] signs = {1, place.mirrors() ? -1 : 1, Math.signum(place.w())};
    List<Source> sources = survey.sources().stream().map(source -> placed(source, place)).toList();
    List<Receiver> receivers =
        survey.receivers().stream()
            .map(
                r ->
                    new Receiver(
                        r.name(),
                        place.point(r.position()),
                        place.azimuth(r.azimuth()),
                        signs[2] * r.dip() + 0.0,
                        signs[1] * signs[2] * r.roll() + 0.0,
                        place.length(r.length())))
            .toList();
    var builder = new DataSet.Builder();
    for (int row = 0; row < data.size(); row++) {
      Component component = survey.component(row);
      Source source = survey.source(row);
      boolean axial = source.type() == Source.Type.MAGNETIC && source.path().isEmpty();
      double factor =
          (axial ? signs[1] * signs[2] : 1)
              * signs[component.axis()]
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

  private static Source placed(Source source, Placement place) {
    return source.path().isEmpty()
        ? new Source(
            source.name(),
            place.point(source.centre()),
            place.azimuth(source.azimuth()),
            Math.signum(place.w()) * source.dip() + 0.0,
            place.length(source.length()),
            source.type(),
            List.of())
        : Source.along(source.name(), source.corners().stream().map(place::point).toList());
  }

  /**
   * The position of the first receiver, by which a reader tells map coordinates from the model's.
   */
  public static Vec3 typical(DataSet data) {
    return data.size() == 0 ? new Vec3(0, 0, 0) : data.survey().receiver(0).position();
  }
}
