package org.ohmbeam.ui.views.internal.place;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.internal.provisional.Georeference;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Raster;
import org.ohmbeam.core.result.Series;

/**
 * How the model's frame lies on the base map: north up in a study with a georeference, and
 * otherwise with x to the right.
 */
record Chart(Optional<Georeference> georeference) {
  Axis x() {
    return georeference.isPresent() ? Axis.linear("Easting (km)") : Axis.mapX();
  }

  Axis y() {
    return georeference.isPresent() ? Axis.linear("Northing (km)") : Axis.mapY();
  }

  /** A point of the model, in the kilometres of the axes. */
  Vec3 onMap(Vec3 point) {
    return georeference.map(place -> place.onMap(point)).orElse(point).horizontal().times(1e-3);
  }

  /** The inverse of {@link #onMap}, at this depth. */
  Vec3 inModel(double x, double y, double depth) {
    return georeference
        .map(
            place ->
                new Vec3(1000 * y - place.northing(), 1000 * x - place.easting(), depth)
                    .turned(-place.bearing()))
        .orElse(new Vec3(1000 * x, 1000 * y, depth));
  }

  Series series(String label, Series.Style style, int colour, List<Vec3> points) {
    return Series.of(
        label, style, colour, points.stream().map(this::onMap).toList(), Vec3::x, Vec3::y);
  }

  /** Samples a function of the axes' kilometres at the centres of a grid. */
  static Raster raster(
      Interval x, Interval y, int nx, int ny, Axis scale, DoubleBinaryOperator value) {
    double[] values = new double[nx * ny];
    Arrays.setAll(
        values,
        n ->
            value.applyAsDouble(
                x.min() + x.length() * (n % nx + 0.5) / nx,
                y.min() + y.length() * (n / nx + 0.5) / ny));
    return new Raster(x, y, nx, values, new BitSet(), scale);
  }

  /** A range grown by a factor about a value that stays where it is. */
  static Interval scaled(Interval range, double about, double factor) {
    return new Interval(
        about + factor * (range.min() - about), about + factor * (range.max() - about));
  }
}
