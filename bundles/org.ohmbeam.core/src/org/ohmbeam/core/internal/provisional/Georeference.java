package org.ohmbeam.core.internal;

import org.ohmbeam.core.Vec3;

/**
 * Where the model frame lies on the map.
 *
 * @param easting of the origin, in metres
 * @param northing of the origin, in metres
 * @param bearing of the x axis, in degrees clockwise from north
 * @param epsg the code of the map's coordinate system, or 0 if it is unknown
 */
public record Georeference(double easting, double northing, double bearing, int epsg) {
  /** The point as easting (x), northing (y) and depth (z). */
  public Vec3 onMap(Vec3 point) {
    Vec3 northEast = point.turned(bearing);
    return new Vec3(easting + northEast.y(), northing + northEast.x(), point.z());
  }
}
