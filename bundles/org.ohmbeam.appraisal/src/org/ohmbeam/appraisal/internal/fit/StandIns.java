package org.ohmbeam.appraisal.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ohmbeam.appraisal.internal.prior.Footprint;
import org.ohmbeam.appraisal.internal.prior.Prospect;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Prism;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.earth.Shape;
import org.ohmbeam.core.internal.provisional.Transect;

/**
 * Turns prospects into level bodies in level layers, which the integral solver or the layered one
 * models in a moment.
 */
final class StandIns {
  /** A box is cut off this far beyond the stations, in metres, where they no longer see it. */
  private static final double REACH = 5000;

  final Earth layers;
  private final Earth dry;
  private final Interval x;
  private final Interval y;

  StandIns(Earth dry, Survey survey) {
    this.dry = dry;
    layers = dry.levelled();
    List<Vec3> stations = Transect.stations(survey);
    x = Interval.of(stations.stream().mapToDouble(Vec3::x)).widened(REACH);
    y = Interval.of(stations.stream().mapToDouble(Vec3::y)).widened(REACH);
  }

  /** The stand-in keeps the body's depth below the ground. */
  Body of(Body body) {
    Shape shape = body.shape();
    Vec3 centre = new Vec3(x.centre(), y.centre(), 0);
    if (!Prospect.isLayer(body)) {
      shape =
          shape instanceof Box box
              ? cut(box)
              : shape instanceof Prism ? shape : Footprint.equivalent(shape);
      Box bounds = Footprint.bounds(shape);
      centre = new Vec3(bounds.x().centre(), bounds.y().centre(), 0);
    }
    double rise = layers.groundAt(0, 0) - dry.groundAt(centre.x(), centre.y());
    return new Body(body.name(), shape.moved(new Vec3(0, 0, rise)), body.resistivity());
  }

  private Box cut(Box box) {
    return box.azimuth() != 0 ? box : new Box(cut(box.x(), x), cut(box.y(), y), box.depths(), 0);
  }

  private static Interval cut(Interval side, Interval seen) {
    return new Interval(
        Math.max(side.min(), Math.min(seen.min(), side.max() - REACH)),
        Math.min(side.max(), Math.max(seen.max(), side.min() + REACH)));
  }

  /**
   * The same layers, with those that a body spans made one. An interface through a thin body would
   * multiply the solver's work.
   */
  static Earth merged(Earth layers, List<Body> bodies) {
    Earth merged = layers;
    for (Body body : bodies) {
      Interval depths = body.shape().depths();
      double conductance = 0;
      double resistance = 0;
      int spanned = 0;
      for (int n = 0; n < merged.layers().size(); n++) {
        Interval own = merged.depthsOf(n);
        double share =
            Math.max(0, Math.min(own.max(), depths.max()) - Math.max(own.min(), depths.min()))
                / depths.length();
        conductance += share / merged.layers().get(n).resistivity().horizontal();
        resistance += share * merged.layers().get(n).resistivity().vertical();
        spanned += share > 0 ? 1 : 0;
      }
      if (spanned > 1 && !Prospect.isLayer(body)) {
        merged = withLayer(merged, "host", depths, new Resistivity(1 / conductance, resistance));
      }
    }
    return merged;
  }

  /** An earth with these bodies added. Among level layers, one that is endless becomes a layer. */
  static Earth with(Earth earth, List<Body> bodies) {
    Earth result = earth;
    for (Body body : bodies) {
      result =
          Prospect.isLayer(body) && earth.isFlat()
              ? withLayer(result, body.name(), body.shape().depths(), body.resistivity())
              : new Earth(
                  result.layers(),
                  Stream.concat(result.bodies().stream(), Stream.of(body)).toList());
    }
    return result;
  }

  private static Earth withLayer(
      Earth earth, String name, Interval depths, Resistivity resistivity) {
    var layers =
        new ArrayList<>(
            earth.layers().stream().filter(layer -> layer.top() < depths.min()).toList());
    layers.add(new Layer(name, depths.min(), resistivity));
    layers.add(earth.layerAt(Math.nextUp(depths.max())).withTop(depths.max()));
    earth.layers().stream().filter(layer -> layer.top() > depths.max()).forEach(layers::add);
    return new Earth(layers, earth.bodies());
  }
}
