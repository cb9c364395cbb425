package org.ohmbeam.model.internal;

import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.jdt.annotation.Nullable;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.model.study.Study;

/**
 * The depth of a set of stations: its z, or its height above the seabed or the ground of the
 * study's earth.
 */
record Drape(@Nullable Double z, @Nullable Double height, Optional<Earth> earth) {
  static Drape of(EObject stations, Optional<Earth> earth) {
    var drape = new Drape(number(stations, "z"), number(stations, "height"), earth);
    if (drape.z != null && drape.height != null) {
      throw new InputException("give a 'z' or a 'height', not both");
    }
    if (drape.height != null
        && EcoreUtil.getRootContainer(stations) instanceof Study study
        && study.getEarth() == null) {
      throw new InputException("a 'height' needs an earth to stand on");
    }
    return drape;
  }

  /**
   * The depth at which the stations are laid out, before those with a height are moved to the
   * ground.
   */
  @Nullable
  Double level() {
    return height == null ? z : Double.valueOf(0);
  }

  Vec3 apply(Vec3 point) {
    Double above = height;
    return above == null
        ? point
        : new Vec3(
            point.x(),
            point.y(),
            earth.map(e -> e.groundAt(point.x(), point.y())).orElse(0.0) - above);
  }

  /**
   * Puts a source at the height. A wire that is free to dip gets both its ends at that height, as
   * electrodes on a slope have.
   */
  Source apply(Source source, boolean free) {
    Vec3 centre = apply(source.centre());
    double dip = source.dip();
    // The dip shortens the wire in the map, which moves its ends; a few rounds settle that.
    for (int round = 0; round < 20 && free && height != null && source.length() > 0; round++) {
      Vec3 half = Vec3.direction(source.azimuth(), dip).horizontal().times(source.length() / 2);
      Vec3 from = apply(centre.minus(half));
      Vec3 to = apply(centre.plus(half));
      dip = Math.toDegrees(Math.atan2(to.z() - from.z(), 2 * half.norm()));
      centre = new Vec3(centre.x(), centre.y(), (from.z() + to.z()) / 2);
    }
    return source
        .movedTo(centre)
        .turnedTo(source.azimuth(), source.isStraight() ? dip : source.dip());
  }

  private static @Nullable Double number(EObject object, String name) {
    EStructuralFeature feature = object.eClass().getEStructuralFeature(name);
    return feature == null ? null : (Double) object.eGet(feature);
  }
}
