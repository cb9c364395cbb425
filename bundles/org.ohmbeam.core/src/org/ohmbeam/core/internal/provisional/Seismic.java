package org.ohmbeam.core.internal.provisional;

import java.util.List;
import java.util.Optional;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;

/**
 * Seismic traces in depth, which are displayed in sections and take no part in modelling. The
 * arrays must not be changed.
 *
 * @param places the position of each trace on the map
 * @param first the depth of the first sample, in metres
 * @param step the distance between samples, in metres
 * @param clip the amplitude that is drawn black
 */
public record Seismic(
    List<Vec3> places, List<float[]> traces, double first, double step, double clip)
    implements Content {
  /** The depths that the samples cover, from half a step above the first to half below the last. */
  public Interval depths() {
    return new Interval(first, first + step * (traces.get(0).length - 1)).widened(step / 2);
  }

  /**
   * The trace nearest to a point of the map. It is empty if that trace is farther away than both
   * {@code reach}, in metres, and two trace spacings.
   */
  public Optional<float[]> traceAt(Vec3 point, double reach) {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int t = 0; t < places.size(); t++) {
      double dx = places.get(t).x() - point.x();
      double dy = places.get(t).y() - point.y();
      if (dx * dx + dy * dy < least) {
        least = dx * dx + dy * dy;
        best = t;
      }
    }
    double spacing = places.get(Math.min(1, places.size() - 1)).minus(places.get(0)).norm();
    return Math.sqrt(least) <= Math.max(reach, 2 * spacing)
        ? Optional.of(traces.get(best))
        : Optional.empty();
  }

  /** The sample of a trace that is nearest to a depth, or NaN above and below the trace. */
  public double sample(float[] trace, double depth) {
    long index = Math.round((depth - first) / step);
    return index >= 0 && index < trace.length ? trace[(int) index] : Double.NaN;
  }
}
