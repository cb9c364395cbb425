package org.ohmbeam.ui.scene.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.ToIntFunction;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.internal.provisional.Seismic;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.plot.internal.ColourMap;
import org.ohmbeam.plot.internal.Colouring;
import org.ohmbeam.plot.internal.Palette;
import org.ohmbeam.plot.internal.VisibleEarth;
import org.ohmbeam.ui.internal.session.Landscape;

/**
 * The facets and the slices of a scene. They are made once, so that turning the view costs the same
 * for any size of model.
 */
final class Stage {

  /** A slice has this many cells along each side. */
  private static final int CELLS = 320;

  /** The exaggeration's dial runs from 1 to this factor. */
  static final double MOST_STRETCH = 40;

  /**
   * What a stage is made from.
   *
   * @param volume a field that the slices show in place of the resistivity
   * @param dials the values of those dials that are on
   */
  record Request(
      Landscape land,
      String earth,
      Optional<Volume> volume,
      Map<Dial, Double> dials,
      Set<ScenePart> shown,
      Map<String, Colouring> colourings) {}

  final Request request;
  final Box box;
  final Solids solids;
  final double stretch;
  final Axis scale;
  final Colouring colouring;

  /** The ends of the colour scale, as log10. */
  final Interval decades;

  final List<Facets> meshes = new ArrayList<>();
  final List<Texture> textures = new ArrayList<>();

  Stage(Request request, Progress progress) {
    this.request = request;
    Optional<Earth> earth = request.land.earth(request.earth);
    box = boxOf(request.land, request.volume);
    stretch =
        Optional.ofNullable(request.dials.get(Dial.EXAGGERATION))
            .map(value -> Numbers.parse(Numbers.rounded(Math.pow(MOST_STRETCH, value), 2)))
            .orElse(Camera.exaggeration(box));
    solids = new Solids(box, stretch);
    scale = request.volume.map(field -> Axis.log(field.label)).orElse(Landscape.VERTICAL);
    colouring = request.colourings.getOrDefault(scale.label(), Colouring.of(scale));
    decades =
        colouring
            .range()
            .map(Stage::decadesOf)
            .or(() -> request.volume.map(field -> field.decades))
            .or(() -> earth.map(request.land::resistivities).map(Stage::decadesOf))
            .orElse(new Interval(-1, 3));
    for (Dial dial : Dial.values()) {
      progress.check();
      if (dial.isSlice() && request.dials.containsKey(dial)) {
        textures.add(
            Texture.of(
                solids.rectangle(dial.ordinal(), position(dial)),
                CELLS,
                CELLS,
                sliceColours(earth, dial),
                dial));
      }
    }
    request.land.seismics().stream()
        .filter(seismic -> request.shown.contains(ScenePart.SEISMIC))
        .forEach(this::addCurtain);
    earth.ifPresent(own -> addEarth(own, progress));
  }

  /** The landscape's box, grown to hold the field. */
  static Box boxOf(Landscape land, Optional<Volume> volume) {
    Box own = land.box();
    BiFunction<Interval, Integer, Interval> grown =
        (side, axis) ->
            side.union(
                Interval.of(
                    volume.stream()
                        .flatMap(field -> field.points.stream())
                        .mapToDouble(point -> point.get(axis))));
    return new Box(
        grown.apply(own.x(), 0), grown.apply(own.y(), 1), grown.apply(own.depths(), 2), 0);
  }

  private static Interval decadesOf(Interval range) {
    return new Interval(Math.log10(range.min()), Math.log10(range.max()));
  }

  /** Where a slice lies along its axis, in metres. */
  double position(Dial slice) {
    Interval side = solids.side(slice.ordinal());
    double at = side.min() + request.dials.getOrDefault(slice, 0.5) * side.length();
    return request.volume.map(field -> field.snapped(slice.ordinal(), at)).orElse(at);
  }

  /** The isosurface's value, as log10. */
  double level() {
    return decades.min() + request.dials.getOrDefault(Dial.ISOSURFACE, 0.5) * decades.length();
  }

  private int colour(double log) {
    return Double.isNaN(log) ? 0 : colouring.at((log - decades.min()) / decades.length());
  }

  /**
   * The log10 of the field, or of ρv in the rock. It is NaN in air and water, which would hide what
   * lies behind them.
   */
  private double value(Optional<Earth> earth, Vec3 point) {
    return request.volume.isPresent()
        ? request.volume.get().at(point)
        : earth
            .filter(own -> point.z() >= own.groundAt(point.x(), point.y()))
            .flatMap(own -> VisibleEarth.at(own, point))
            .map(rho -> Math.log10(rho.vertical()))
            .orElse(Double.NaN);
  }

  /** A vertical slice is shaded by the seismic that it passes through. */
  private ToIntFunction<Vec3> sliceColours(Optional<Earth> earth, Dial dial) {
    Optional<Seismic> seismic =
        request.land.seismics().stream()
            .filter(own -> request.shown.contains(ScenePart.SEISMIC) && dial != Dial.SLICE_Z)
            .findFirst();
    Map<Vec3, Optional<float[]>> traces = new HashMap<>();
    return point -> {
      int argb = colour(value(earth, point));
      int shade =
          seismic.filter(own -> argb != 0).map(own -> shading(own, traces, point)).orElse(0);
      return shade == 0
          ? argb
          : Palette.mix(argb, shade, (shade >>> 24) / 255.0) & 0xffffff | argb & 0xff000000;
    };
  }

  private int shading(Seismic seismic, Map<Vec3, Optional<float[]>> traces, Vec3 point) {
    return traces
        .computeIfAbsent(point.horizontal(), place -> seismic.traceAt(place, Landscape.TRACE_REACH))
        .map(trace -> seismic.sample(trace, point.z()) / seismic.clip())
        .filter(Double::isFinite)
        .map(
            amplitude ->
                request
                    .colourings
                    .getOrDefault(Landscape.SEISMIC.label(), Landscape.SHADED)
                    .at((amplitude + 1) / 2))
        .orElse(0);
  }

  /** Without a vertical slice, the seismic hangs as a curtain from its first trace to its last. */
  private void addCurtain(Seismic seismic) {
    if (!request.dials.containsKey(Dial.SLICE_X) && !request.dials.containsKey(Dial.SLICE_Y)) {
      Vec3 first =
          seismic
              .places()
              .get(0)
              .horizontal()
              .plus(new Vec3(0, 0, Math.max(box.depths().min(), seismic.depths().min())));
      Vec3 last =
          seismic
              .places()
              .get(seismic.places().size() - 1)
              .horizontal()
              .plus(new Vec3(0, 0, first.z()));
      var down = new Vec3(0, 0, Math.min(box.depths().max(), seismic.depths().max()) - first.z());
      Map<Vec3, Optional<float[]>> traces = new HashMap<>();
      textures.add(
          Texture.of(
              List.of(first, last, last.plus(down), first.plus(down)),
              CELLS,
              CELLS,
              point -> {
                int shade = shading(seismic, traces, point);
                return Palette.mix(0xb4b4b4, shade, (shade >>> 24) / 255.0);
              },
              ScenePart.SEISMIC));
    }
  }

  private void addEarth(Earth earth, Progress progress) {
    ToIntFunction<Resistivity> paint =
        rho ->
            request.volume.isPresent()
                ? ColourMap.VIRIDIS.at((Math.log10(rho.vertical()) + 1) / 4)
                : colour(Math.log10(rho.vertical()));
    earth.bodies().stream()
        .filter(body -> request.shown.contains(ScenePart.BODIES) && !(body.shape() instanceof Cube))
        .forEach(body -> meshes.add(solids.of(body, paint.applyAsInt(body.resistivity()))));
    List<Body> cubes =
        earth.bodies().stream().filter(body -> body.shape() instanceof Cube).toList();
    if (request.dials.containsKey(Dial.ISOSURFACE)) {
      progress.check();
      var mesh = new Facets.Builder(stretch);
      new Isosurface(
              cubes.size() == 1 && request.volume.isEmpty()
                  ? solids.boundsOf(cubes.get(0).shape())
                  : box,
              point ->
                  request.volume.isPresent()
                          || cubes.isEmpty()
                          || cubes.stream().anyMatch(cube -> cube.shape().contains(point))
                      ? value(Optional.of(earth), point)
                      : Double.NaN)
          .addTo(mesh, level(), colour(level()));
      meshes.add(mesh.build(1, Dial.ISOSURFACE));
    }
    if (request.shown.contains(ScenePart.LAYERS)) {
      addLayers(earth, paint);
    }
  }

  private void addLayers(Earth earth, ToIntFunction<Resistivity> paint) {
    earth.layers().stream()
        .skip(1)
        .forEach(
            layer ->
                meshes.add(
                    solids.of(
                        layer,
                        earth.roleOf(earth.layers().indexOf(layer)) == Layer.Role.WATER
                            ? 0x8fc8ee
                            : paint.applyAsInt(layer.resistivity()),
                        (layer.relief().isPresent() ? 0.4 : 0.13)
                            * Math.min(1, 4.0 / earth.layers().size()))));
    request
        .land
        .horizons()
        .forEach(
            (name, surface) -> {
              if (earth.layers().stream()
                  .noneMatch(layer -> layer.relief().equals(Optional.of(surface)))) {
                meshes.add(solids.of(surface::depthAt, 0xc9a66b, 0.5, name));
              }
            });
  }
}
