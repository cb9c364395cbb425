package org.ohmbeam.model.internal;

import static org.ohmbeam.model.internal.Faults.need;
import static org.ohmbeam.model.internal.Faults.or;
import static org.ohmbeam.model.internal.Faults.positive;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.jdt.annotation.Nullable;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Ellipsoid;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Prism;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.earth.Shape;
import org.ohmbeam.model.study.CentredBody;
import org.ohmbeam.model.study.Change;
import org.ohmbeam.model.study.CubeBody;
import org.ohmbeam.model.study.EarthBody;
import org.ohmbeam.model.study.EarthLayer;
import org.ohmbeam.model.study.EarthModel;
import org.ohmbeam.model.study.EllipsoidBody;
import org.ohmbeam.model.study.LensBody;
import org.ohmbeam.model.study.PolygonBody;
import org.ohmbeam.model.study.Region;
import org.ohmbeam.model.study.Removal;
import org.ohmbeam.model.study.Scenario;

/** Turns the study's earth, as it is or as a scenario varies it, into an {@link Earth}. */
final class EarthBuilder {
  private final EarthModel model;
  private final Gridded gridded;
  private final Faults faults;
  private final Set<String> removed = new HashSet<>();
  private final List<Change> changes = new ArrayList<>();
  private final List<Change> zones = new ArrayList<>();
  private final List<EarthBody> bodies;

  EarthBuilder(EarthModel model, Gridded gridded, Faults faults) {
    this.gridded = gridded;
    this.model = model;
    this.faults = faults;
    bodies = new ArrayList<>(model.getBodies());
  }

  /** The study's own earth; empty if it has faults. */
  Optional<Earth> build() {
    return build(model);
  }

  Optional<Earth> build(Scenario scenario) {
    bodies.addAll(scenario.getBodies());
    for (Removal removal : scenario.getRemovals()) {
      faults.attempt(removal, () -> removed.add(target(removal.getTarget())));
    }
    for (Change change : scenario.getChanges()) {
      faults
          .attempt(change, () -> target(change.getTarget()))
          .ifPresent(t -> (Production.isZoned(change) ? zones : changes).add(change));
    }
    return build((EObject) scenario);
  }

  private Optional<Earth> build(EObject owner) {
    int before = faults.count();
    faults.requireDistinctNames(regions());
    faults.requireDistinctNames(model.getSurfaces().stream());
    model.getSurfaces().forEach(map -> faults.attempt(map, () -> gridded.surface(map)));
    if (faults.count() > before && !model.getSurfaces().isEmpty()) {
      return Optional.empty();
    }
    List<Layer> layers = layers();
    List<Body> kept =
        bodies.stream()
            .filter(body -> !removed.contains(body.getName()))
            .flatMap(body -> faults.attempt(blame(body), () -> body(body)).stream())
            .toList();
    return faults.count() > before
        ? Optional.empty()
        : faults
            .attempt(owner, () -> new Earth(layers, kept))
            .map(this::zoned)
            .filter(earth -> faults.count() == before);
  }

  /** The layers that are not removed. Each keeps the role that it has in the study's own earth. */
  private List<Layer> layers() {
    var layers = new ArrayList<Layer>();
    var roles = new ArrayList<Layer.Role>();
    for (EarthLayer layer : model.getLayers()) {
      if (!removed.contains(layer.getName())) {
        faults
            .attempt(blame(layer), () -> withStatedRole(layer, layer(layer, layers)))
            .ifPresent(
                built -> {
                  layers.add(built);
                  roles.add(built.role().orElseGet(() -> varied(StudyRoles.of(layer), built)));
                });
      }
    }
    return StudyRoles.stating(layers, roles);
  }

  private Layer withStatedRole(EarthLayer layer, Layer built) {
    if (layer.getRole() == null) {
      return built;
    }
    Layer.Role role = Layer.Role.parse(layer.getRole());
    return built.as(
        role == Layer.Role.AIR && !changesOf(layer).isEmpty() ? varied(role, built) : role);
  }

  /**
   * The role of a layer whose resistivity a scenario may have changed. Rock stays rock. Air that is
   * made to conduct, as is done to remove the air wave, becomes water, and water that is made to
   * insulate becomes air. The ground therefore stays where it is.
   */
  private static Layer.Role varied(Layer.Role own, Layer built) {
    if (own == Layer.Role.ROCK) {
      return own;
    }
    return built.isAir() ? Layer.Role.AIR : Layer.Role.WATER;
  }

  private Body body(EarthBody body) {
    return new Body(
        body.getName(),
        body instanceof LensBody || body instanceof CubeBody
            ? gridded.shape(model, body, shift(body))
            : shape(body, shift(body)),
        resistivity(body));
  }

  /**
   * Adds a body for each change that is limited to a zone. The zone of a body covers that body and
   * is covered by later ones. The zone of a layer lies under all bodies.
   */
  private Earth zoned(Earth earth) {
    var all = new ArrayList<>(earth.bodies());
    for (Change change : zones) {
      faults.attempt(
          change,
          () -> {
            int body = all.stream().map(Body::name).toList().indexOf(change.getTarget());
            int layer =
                earth.layers().stream().map(Layer::name).toList().indexOf(change.getTarget());
            if (body < 0
                && (layer < 0
                    || !earth.layers().stream()
                        .skip(layer)
                        .limit(2)
                        .allMatch(l -> l.relief().isEmpty()))) {
              throw new InputException("a zone needs a body or a level layer that is not removed");
            }
            var everywhere = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
            Body zone =
                Production.zone(
                    body >= 0
                        ? all.get(body)
                        : new Body(
                            change.getTarget(),
                            new Box(everywhere, everywhere, earth.depthsOf(layer), 0),
                            earth.layers().get(layer).resistivity()),
                    change);
            all.add(
                Math.max(body, all.stream().map(Body::name).toList().lastIndexOf(zone.name())) + 1,
                zone);
            return zone;
          });
    }
    return new Earth(earth.layers(), all);
  }

  private Layer layer(EarthLayer layer, List<Layer> above) {
    Vec3 shift = shift(layer);
    if (shift.horizontal().norm() > 0 && layer.getSurface() == null) {
      throw new InputException("a layer can only be moved in depth, with dz");
    }
    if (layer == model.getLayers().get(0)
        && (layer.getTop() != null || layer.getSurface() != null)) {
      throw new InputException(
          "the first layer reaches up without end and has no 'top'; put the air above this one");
    }
    boolean first =
        layer
            == model.getLayers().stream()
                .filter(l -> !removed.contains(l.getName()))
                .findFirst()
                .orElseThrow();
    if (layer.getTop() != null && layer.getSurface() != null) {
      throw new InputException("give a 'top' or a 'surface', not both");
    }
    Layer built =
        !first && layer.getSurface() != null
            ? new Layer(
                layer.getName(),
                gridded.surface(model, layer.getSurface()).moved(shift),
                resistivity(layer))
            : new Layer(
                layer.getName(),
                first ? Double.NEGATIVE_INFINITY : need(layer.getTop(), "top") + shift.z(),
                resistivity(layer));
    double top = built.top();
    if (!above.isEmpty() && top <= above.get(above.size() - 1).top()) {
      throw new InputException(
          "the top at %s m is not below that of '%s' (z is positive down)"
              .formatted(Numbers.brief(top), above.get(above.size() - 1).name()));
    }
    return built;
  }

  static Shape shape(EarthBody body, Vec3 shift) {
    var depths =
        new Interval(
            need(body.getTop(), "top") + shift.z(), need(body.getBottom(), "bottom") + shift.z());
    double azimuth = or(body.getAzimuth(), 0.0);
    if (body instanceof PolygonBody polygon) {
      List<Vec3> corners =
          polygon.getCorners().stream()
              .map(
                  c ->
                      new Vec3(need(c.getX(), "x of a corner"), need(c.getY(), "y of a corner"), 0)
                          .plus(shift))
              .toList();
      return new Prism(corners, depths, azimuth);
    }
    var centred = (CentredBody) body;
    double x = or(centred.getX(), 0.0) + shift.x();
    double y = or(centred.getY(), 0.0) + shift.y();
    var box =
        new Box(
            new Interval(x, x).widened(positive(centred.getLength(), "length") / 2),
            new Interval(y, y).widened(positive(centred.getWidth(), "width") / 2),
            depths,
            azimuth);
    return body instanceof EllipsoidBody ? new Ellipsoid(box) : box;
  }

  private Resistivity resistivity(Region region) {
    if (region instanceof CubeBody
        && (region.getRhoH() != null
            || region.getRhoV() != null
            || changesOf(region).stream()
                .anyMatch(
                    c ->
                        c.getRhoH() != null || c.getRhoV() != null || c.getSaturation() != null))) {
      throw new InputException(
          "a cube has its own resistivities, which only a scenario's 'scale' changes");
    }
    double horizontal = region instanceof CubeBody ? 1 : positive(region.getRhoH(), "rhoH");
    var rho = new Resistivity(horizontal, positive(or(region.getRhoV(), horizontal), "rhoV"));
    for (Change change : changesOf(region)) {
      rho = Production.changed(rho, change);
    }
    return rho;
  }

  private Vec3 shift(Region region) {
    return changesOf(region).stream()
        .map(c -> new Vec3(or(c.getDx(), 0.0), or(c.getDy(), 0.0), or(c.getDz(), 0.0)))
        .reduce(new Vec3(0, 0, 0), Vec3::plus);
  }

  private List<Change> changesOf(Region region) {
    return changes.stream().filter(change -> change.getTarget().equals(region.getName())).toList();
  }

  /**
   * The object that gets a region's fault. If a scenario changes the region, that is the change,
   * since the region itself was sound.
   */
  private EObject blame(Region region) {
    return changesOf(region).isEmpty() ? region : changesOf(region).get(0);
  }

  private String target(@Nullable String given) {
    String name = need(given, "target");
    if (regions().noneMatch(region -> name.equals(region.getName()))) {
      throw new InputException("there is no layer or body '" + name + "'");
    }
    return name;
  }

  private Stream<Region> regions() {
    return Stream.concat(model.getLayers().stream(), bodies.stream());
  }
}
