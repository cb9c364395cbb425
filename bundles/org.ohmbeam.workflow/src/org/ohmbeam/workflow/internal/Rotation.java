package org.ohmbeam.workflow.internal;

import java.util.Arrays;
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

/**
 * Turns receivers about their own z axes, until x lies as near as may be to a tow line's current.
 */
final class Rotation {
  /** A component that would add less than this share is not missed. */
  private static final double NEGLIGIBLE = 1e-3;

  private Rotation() {}

  static DataSet toInline(DataSet data, Progress progress) {
    Survey survey = data.survey();
    double[] azimuths = new double[survey.sources().size()];
    TowLine.of(survey).forEach(line -> line.shots().forEach(s -> azimuths[s] = line.azimuth()));
    // The rows of one vector, by axis; -1 where there is none.
    Map<List<Integer>, int[]> vectors = new LinkedHashMap<>();
    for (int row = 0; row < data.size(); row++) {
      Component component = survey.component(row);
      vectors
              .computeIfAbsent(
                  List.of(
                      survey.frequencyIndex(row),
                      survey.sourceIndex(row),
                      survey.receiverIndex(row),
                      component.ordinal() / 3),
                  key -> new int[] {-1, -1, -1})[component.axis()] =
          row;
    }
    var result = new DataSet.Builder();
    for (int[] rows : vectors.values()) {
      progress.check();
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
          if (Math.abs(share)
              > (rows[from] >= 0 && data.hasValue(rows[from]) ? 1e-12 : NEGLIGIBLE)) {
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

  private static Receiver turned(Receiver own, Vec3 inline) {
    Vec3 z = own.axis(Component.Ez);
    Vec3 x = inline.minus(z.times(z.dot(inline)));
    Vec3 y = z.cross(x);
    Vec3 level = Vec3.direction(x.azimuth() + 90, 0);
    DoubleUnaryOperator tidy = degrees -> Math.rint(1e9 * degrees) / 1e9 + 0.0;
    return new Receiver(
        own.name(),
        own.position(),
        tidy.applyAsDouble(x.azimuth()),
        tidy.applyAsDouble(x.dip()),
        tidy.applyAsDouble(
            Math.toDegrees(Math.atan2(y.dot(x.cross(level)), x.norm() * y.dot(level)))));
  }
}
