package org.ohmbeam.appraisal.internal.prior;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Ellipsoid;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Lens;
import org.ohmbeam.core.earth.Prism;
import org.ohmbeam.core.earth.Shape;

/** A body or a layer of the model, which can be remade with other values of its unknowns. */
public final class Prospect {
  private static final Interval ENDLESS =
      new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** The prospect as the model has it. A layer is a box that is endless in x and y. */
  public final Body body;

  /** The values in the model, of those unknowns that this shape has. */
  final Map<Unknown, Double> stated = new EnumMap<>(Unknown.class);

  private final Optional<Trap> trap;

  private Prospect(Body drawn) {
    this.body =
        drawn.shape() instanceof Box box && box.azimuth() == 0
            ? new Body(
                drawn.name(),
                new Box(unending(box.x()), unending(box.y()), box.depths(), 0),
                drawn.resistivity())
            : drawn;
    Shape shape = body.shape();
    if (shape instanceof Cube) {
      throw new InputException(
          "it is a cube; a prospect is a box, an ellipsoid, a polygon, a lens or a layer");
    } else if (!shape.depths().isFinite()) {
      throw new InputException("it needs both a top and a base");
    }
    trap = shape instanceof Lens lens ? Optional.of(new Trap(lens)) : Optional.empty();
    Box bounds = shape instanceof Box box ? box : Footprint.bounds(shape);
    stated.put(Unknown.DEPTH, trap.map(own -> own.crest).orElse(shape.depths().min()));
    stated.put(Unknown.THICKNESS, trap.map(own -> own.thickest).orElse(shape.depths().length()));
    stated.put(Unknown.RESISTIVITY, body.resistivity().vertical());
    if (bounds.x().isFinite()) {
      stated.put(Unknown.X, bounds.x().centre());
      stated.put(Unknown.LENGTH, bounds.x().length());
    }
    if (bounds.y().isFinite()) {
      stated.put(Unknown.Y, bounds.y().centre());
      stated.put(Unknown.WIDTH, bounds.y().length());
    }
    if (trap.isPresent()) {
      stated.put(Unknown.CONTACT, Double.POSITIVE_INFINITY);
    } else if (shape.isBounded()) {
      stated.put(Unknown.AZIMUTH, shape.azimuth());
    }
  }

  /** A study's box cannot be endless, so a side of a thousand kilometres stands for that. */
  private static Interval unending(Interval side) {
    return side.isFinite() && side.length() >= 1e6 ? ENDLESS : side;
  }

  /** The body or the layer of this name. */
  static Prospect named(String name, Earth model) {
    List<Body> found =
        new ArrayList<>(model.bodies().stream().filter(body -> body.name().equals(name)).toList());
    try {
      for (int n = 0; n < model.layers().size(); n++) {
        Layer layer = model.layers().get(n);
        if (layer.name().equals(name)) {
          if (n <= model.firstRock()) {
            throw new InputException(
                "as a layer, it must lie in the rock, below another layer of rock");
          } else if (model.layers().stream()
              .skip(n)
              .limit(2)
              .anyMatch(own -> own.relief().isPresent())) {
            throw new InputException(
                "its top or its base has relief; make it a lens between those two surfaces");
          }
          found.add(
              new Body(name, new Box(ENDLESS, ENDLESS, model.depthsOf(n), 0), layer.resistivity()));
        }
      }
      if (found.size() == 1) {
        return new Prospect(found.get(0));
      }
    } catch (InputException e) {
      throw e.at("'" + name + "'");
    }
    throw new InputException(
        found.isEmpty()
            ? "the model has no body or layer '%s'; it has '%s'"
                .formatted(
                    name,
                    Stream.concat(
                            model.bodies().stream().map(Body::name),
                            model.layers().stream().map(Layer::name))
                        .distinct()
                        .collect(Collectors.joining("', '")))
            : "several parts of the model are named '" + name + "'; give each a name of its own");
  }

  /** Whether a body is endless in both directions of the map. */
  public static boolean isLayer(Body body) {
    return body.shape() instanceof Box box && box.x().equals(ENDLESS) && box.y().equals(ENDLESS);
  }

  /**
   * The prospect with these values. The function gives the stated value of an unknown that is not
   * varied.
   */
  Body with(ToDoubleFunction<Unknown> value) {
    BiFunction<Unknown, Unknown, Interval> side =
        (centre, length) ->
            new Interval(value.applyAsDouble(centre), value.applyAsDouble(centre))
                .widened(value.applyAsDouble(length) / 2);
    double top = value.applyAsDouble(Unknown.DEPTH);
    var box =
        new Box(
            stated.containsKey(Unknown.X)
                ? side.apply(Unknown.X, Unknown.LENGTH)
                : ((Box) body.shape()).x(),
            stated.containsKey(Unknown.Y)
                ? side.apply(Unknown.Y, Unknown.WIDTH)
                : ((Box) body.shape()).y(),
            new Interval(top, top + value.applyAsDouble(Unknown.THICKNESS)),
            stated.containsKey(Unknown.AZIMUTH) ? value.applyAsDouble(Unknown.AZIMUTH) : 0);
    Shape shape =
        trap.isPresent()
            ? trap.get().in(box, value.applyAsDouble(Unknown.CONTACT))
            : body.shape() instanceof Ellipsoid
                ? new Ellipsoid(box)
                : body.shape() instanceof Prism ? prismIn(box) : box;
    return new Body(
        body.name(),
        shape,
        body.resistivity()
            .times(value.applyAsDouble(Unknown.RESISTIVITY) / body.resistivity().vertical()));
  }

  /** The polygon, stretched and turned to fill a box. */
  private Prism prismIn(Box box) {
    Box from = Footprint.bounds(body.shape());
    List<Vec3> corners =
        body.shape().outline().stream()
            .map(
                corner ->
                    corner
                        .minus(new Vec3(from.x().centre(), from.y().centre(), 0))
                        .turned(-from.azimuth()))
            .map(
                own ->
                    new Vec3(
                        own.x() * box.x().length() / from.x().length(),
                        own.y() * box.y().length() / from.y().length(),
                        0))
            .map(
                own ->
                    own.turned(box.azimuth()).plus(new Vec3(box.x().centre(), box.y().centre(), 0)))
            .toList();
    return new Prism(corners, box.depths(), 0);
  }
}
