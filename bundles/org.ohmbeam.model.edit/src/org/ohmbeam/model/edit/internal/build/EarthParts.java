package org.ohmbeam.model.edit.internal.build;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.model.edit.internal.Edits;
import org.ohmbeam.model.internal.StudyRoles;
import org.ohmbeam.model.study.CentredBody;
import org.ohmbeam.model.study.DepthMap;
import org.ohmbeam.model.study.EarthBody;
import org.ohmbeam.model.study.EarthLayer;
import org.ohmbeam.model.study.LensBody;
import org.ohmbeam.model.study.PolygonBody;
import org.ohmbeam.model.study.Scenario;
import org.ohmbeam.model.study.StudyFactory;

/** Makes new layers and bodies. */
final class EarthParts {
  private static final StudyFactory MAKE = StudyFactory.eINSTANCE;

  /** A lens has this many nodes along x and along y. */
  private static final int LENS_NODES = 13;

  /** A drawn horizon has this many nodes along the section. */
  private static final int HORIZON_NODES = 7;

  private EarthParts() {}

  /**
   * A layer below the selected surface, if no layer has that as its top yet; otherwise a level one.
   */
  static EarthLayer layer(Site site) {
    Optional<DepthMap> free =
        site.selected(DepthMap.class)
            .filter(
                map ->
                    site.model().getLayers().stream()
                        .noneMatch(layer -> Moves.surfacesOf(layer).contains(map)));
    EarthLayer layer = split(site, depth(site));
    free.ifPresent(map -> lay(layer, map));
    return layer;
  }

  /** A layer whose top is a level surface, with nodes that can be dragged. */
  static EarthLayer horizon(Site site) {
    EarthLayer layer = split(site, depth(site));
    DepthMap map = site.add(site.model().getSurfaces(), MAKE.createDepthMap(), "horizon");
    Vec3 along = site.section().orElse(new Vec3(1, 0, 0));
    int axis = Math.abs(along.x()) >= Math.abs(along.y()) ? 0 : 1;
    double middle = 1000 * Math.rint(site.from().get(axis) / 1000);
    IntStream.range(0, HORIZON_NODES)
        .forEach(
            n ->
                (axis == 0 ? map.getX() : map.getY())
                    .add(middle + Site.USUAL * (n - HORIZON_NODES / 2)));
    (axis == 0 ? map.getY() : map.getX()).addAll(List.of(-Site.USUAL, Site.USUAL));
    map.getDepths().addAll(Collections.nCopies(2 * HORIZON_NODES, layer.getTop()));
    lay(layer, map);
    return layer;
  }

  private static void lay(EarthLayer layer, DepthMap top) {
    layer.setTop(null);
    layer.setSurface(top.getName());
  }

  private static double depth(Site site) {
    return site.inSection()
        ? site.from().z()
        : site.model().getLayers().stream().mapToDouble(layer -> top(layer, site)).max().orElse(0)
            + 500;
  }

  /**
   * A new layer splits the one that it is drawn in, and starts with its resistivities and role. One
   * drawn in the air gets 1 Ω·m.
   */
  private static EarthLayer split(Site site, double depth) {
    List<EarthLayer> layers = site.model().getLayers();
    int index =
        (int) layers.stream().filter(l -> l == layers.get(0) || top(l, site) <= depth).count();
    EarthLayer layer =
        site.named(
            index > 0 ? EcoreUtil.copy(layers.get(index - 1)) : MAKE.createEarthLayer(), "layer");
    layer.setSurface(null);
    layer.setTop(Objects.equals(layer.getTop(), depth) ? depth + 1 : depth);
    Layer.Role split = index > 0 ? StudyRoles.of(layers.get(index - 1)) : Layer.Role.ROCK;
    if (split == Layer.Role.AIR || !(Moves.get(layer, "rhoH") > 0)) {
      layer.setRhoH(1.0);
      layer.setRhoV(null);
      layer.setRole(null);
    }
    // A layer that is drawn above the sea must not turn the sea into rock.
    boolean aboveWater =
        index < layers.size() && StudyRoles.of(layers.get(index)) == Layer.Role.WATER;
    layers.add(index, layer);
    if ((split == Layer.Role.WATER || aboveWater) && StudyRoles.of(layer) != Layer.Role.WATER) {
      layer.setRole(Layer.Role.WATER.toString());
    }
    return layer;
  }

  private static double top(EarthLayer layer, Site site) {
    return top(layer, site.earth());
  }

  /** The depth of a layer's top, or of the middle of its relief. */
  static double top(EarthLayer layer, Optional<Earth> earth) {
    return earth.stream()
        .flatMap(own -> own.layers().stream())
        .filter(built -> layer.getSurface() != null && built.name().equals(layer.getName()))
        .mapToDouble(Layer::top)
        .findFirst()
        .orElse(Moves.get(layer, "top"));
  }

  static EarthBody box(Site site) {
    return centred(site, MAKE.createBoxBody());
  }

  static EarthBody ellipsoid(Site site) {
    return centred(site, MAKE.createEllipsoidBody());
  }

  private static EarthBody centred(Site site, CentredBody body) {
    Box box = bounds(site);
    Moves.set(
        body,
        "x y length width top bottom",
        box.x().centre(),
        box.y().centre(),
        box.x().length(),
        box.y().length(),
        box.depths().min(),
        box.depths().max());
    return added(site, body);
  }

  static EarthBody polygon(Site site) {
    Box box = bounds(site);
    PolygonBody body =
        Moves.set(MAKE.createPolygonBody(), "top bottom", box.depths().min(), box.depths().max());
    Moves.setOutline(
        body,
        IntStream.range(0, 6)
            .mapToObj(i -> Vec3.direction(60 * i, 0))
            .map(
                d ->
                    new Vec3(
                        box.x().centre() + d.x() * box.x().length() / 2,
                        box.y().centre() + Math.signum(d.y()) * box.y().length() / 2,
                        0))
            .toList());
    return added(site, body);
  }

  /** A dome over a level base, as of a trap that is filled down to its contact. */
  static EarthBody lens(Site site) {
    Box box = bounds(site);
    DepthMap map = site.add(site.model().getSurfaces(), MAKE.createDepthMap(), "dome");
    IntToDoubleFunction place = n -> 2.0 * n / (LENS_NODES - 1) - 1;
    for (int n = 0; n < LENS_NODES; n++) {
      map.getX().add(Moves.tidy(box.x().centre() + place.applyAsDouble(n) * box.x().length() / 2));
      map.getY().add(Moves.tidy(box.y().centre() + place.applyAsDouble(n) * box.y().length() / 2));
    }
    for (int n = 0; n < LENS_NODES * LENS_NODES; n++) {
      double radius =
          Math.hypot(place.applyAsDouble(n % LENS_NODES), place.applyAsDouble(n / LENS_NODES));
      map.getDepths().add(Moves.tidy(box.depths().min() + box.depths().length() * radius * radius));
    }
    LensBody body = Moves.set(MAKE.createLensBody(), "bottom", box.depths().max());
    body.setTopSurface(map.getName());
    return added(site, body);
  }

  /**
   * Drawn in the map, a body is 100 m thick and 1 km below the seabed. Drawn in a section, it is as
   * wide as it is long.
   */
  private static Box bounds(Site site) {
    boolean click = site.to().equals(site.from());
    Vec3 diagonal =
        click
            ? new Vec3(Site.USUAL, site.inSection() ? 0 : Site.USUAL, 100)
            : site.to().minus(site.from());
    Vec3 centre = site.from().plus(site.to()).times(0.5);
    double length =
        Math.max(50, site.inSection() ? diagonal.horizontal().norm() : Math.abs(diagonal.x()));
    double width = site.inSection() ? length : Math.max(50, Math.abs(diagonal.y()));
    double top = site.inSection() ? Math.min(site.from().z(), site.to().z()) : site.seabed() + 1000;
    return new Box(
        new Interval(centre.x(), centre.x()).widened(length / 2),
        new Interval(centre.y(), centre.y()).widened(width / 2),
        new Interval(top, top + (site.inSection() ? Math.max(10, Math.abs(diagonal.z())) : 100)),
        0);
  }

  /** A body goes into the selected scenario if there is one, and otherwise into the earth. */
  private static EarthBody added(Site site, EarthBody body) {
    site.model();
    site.named(body, "body").setRhoH(100.0);
    site.selected(Scenario.class)
        .filter(scenario -> scenario.getFile() == null)
        .ifPresentOrElse(
            scenario -> scenario.getBodies().add(body), () -> Edits.addBody(site.study(), body));
    return body;
  }
}
