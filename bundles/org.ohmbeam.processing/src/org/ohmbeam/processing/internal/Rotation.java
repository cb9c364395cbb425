package org.ohmbeam.processing.internal;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.internal.provisional.PreparationStep;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * Turns each receiver about its own z axis, until its x axis lies as near as possible to the
 * current of the tow line. Errors of different components are taken to be independent.
 */
public final class Rotation implements PreparationStep {
  private static final Parameter INLINE =
      Parameter.flag(
              "inline",
              false,
              "Turns each receiver so that its x lies along the current of the tow line.")
          .labelled("Rotate to inline");

  /** A missing component is ignored if its weight in a rotated component is at most this. */
  private static final double NEGLIGIBLE = 1e-3;

  @Override
  public String id() {
    return "rotation";
  }

  @Override
  public String title() {
    return "Rotation to inline";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(INLINE);
  }

  @Override
  public int rank() {
    return 100;
  }

  @Override
  public DataSet apply(DataSet data, Settings settings, Progress progress) {
    return settings.flag(INLINE) ? toInline(data, progress) : data;
  }

  private static DataSet toInline(DataSet data, Progress progress) {
    Survey survey = data.survey();
    double[] azimuths = new double[survey.sources().size()];
    TowLine.of(survey).forEach(line -> line.shots().forEach(s -> azimuths[s] = line.azimuth()));
    var result = new DataSet.Builder();
    for (int[] rows : vectors(survey)) {
      progress.check();
      addTurned(data, rows, azimuths, result);
    }
    DataSet rotated = result.build();
    if (rotated.size() == 0) {
      throw new InputException("rotation to inline needs both horizontal components of a field");
    } else if (rotated.size() < data.size()) {
      progress.warn(
          (data.size() - rotated.size())
              + " data lack their other horizontal component, and could not be rotated.");
    }
    return rotated;
  }

  /** For each vector of E or H, the rows of its x, y and z components; -1 for a missing one. */
  private static Collection<int[]> vectors(Survey survey) {
    Map<List<Integer>, int[]> vectors = new LinkedHashMap<>();
    for (int row = 0; row < survey.size(); row++) {
      Component component = survey.component(row);
      List<Integer> key =
          List.of(
              survey.frequencyIndex(row),
              survey.sourceIndex(row),
              survey.receiverIndex(row),
              component.isMagnetic() ? 1 : 0);
      vectors.computeIfAbsent(key, k -> new int[] {-1, -1, -1})[component.axis()] = row;
    }
    return vectors.values();
  }

  /**
   * Adds each component of one turned vector that the recorded components determine.
   *
   * @param azimuths for each source, the azimuth of its tow line's current in degrees
   */
  private static void addTurned(
      DataSet data, int[] rows, double[] azimuths, DataSet.Builder result) {
    Survey survey = data.survey();
    int any = Arrays.stream(rows).max().orElseThrow();
    Receiver own = survey.receiver(any);
    Receiver turned = turned(own, Vec3.direction(azimuths[survey.sourceIndex(any)], 0));
    for (int axis = 0; axis < 3; axis++) {
      Component component = Component.of(survey.component(any).isMagnetic(), axis);
      Complex value = Complex.ZERO;
      double variance = 0;
      boolean known = true;
      for (int from = 0; from < 3; from++) {
        double share = turned.axis(component).dot(own.axis(Component.of(false, from)));
        if (Math.abs(share) > (rows[from] >= 0 && data.hasValue(rows[from]) ? 1e-12 : NEGLIGIBLE)) {
          known &= rows[from] >= 0;
          value = value.plus(data.value(Math.max(0, rows[from])).times(share));
          variance += Math.pow(share * data.error(Math.max(0, rows[from])), 2);
        }
      }
      if (known) {
        result.add(
            survey.frequency(any),
            survey.source(any),
            turned,
            component,
            value,
            Math.sqrt(variance));
      }
    }
  }

  private static Receiver turned(Receiver own, Vec3 inline) {
    Vec3 z = own.axis(Component.Ez);
    Vec3 x = inline.minus(z.times(z.dot(inline)));
    Vec3 y = z.cross(x);
    Vec3 level = Vec3.direction(x.azimuth() + 90, 0);
    DoubleUnaryOperator tidy = degrees -> Math.rint(1e9 * degrees) / 1e9 + 0.0;
    return own.turnedTo(
        tidy.applyAsDouble(x.azimuth()),
        tidy.applyAsDouble(x.dip()),
        tidy.applyAsDouble(
            Math.toDegrees(Math.atan2(y.dot(x.cross(level)), x.norm() * y.dot(level)))));
  }
}
