package org.ohmbeam.core.internal.provisional;

import org.ohmbeam.core.Vec3;

/**
 * Where the model frame lies on the map.
 *
 * @param easting the easting of the model's origin, in metres
 * @param northing the northing of the model's origin, in metres
 * @param bearing the direction of the model's x axis, in degrees clockwise from north
 * @param epsg the EPSG code of the map's coordinate system, or 0 if it is unknown
 */
public record Georeference(double easting, double northing, double bearing, int epsg) {
  /** Converts a point of the model to easting (x), northing (y) and depth (z). */
  public Vec3 onMap(Vec3 point) {
    Vec3 northEast = point.turned(bearing);
    return new Vec3(easting + northEast.y(), northing + northEast.x(), point.z());
  }
}
