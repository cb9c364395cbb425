package org.ohmbeam.model.internal;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.earth.Lens;
import org.ohmbeam.core.earth.Shape;
import org.ohmbeam.core.earth.Surface;
import org.ohmbeam.model.study.CubeBody;
import org.ohmbeam.model.study.DepthMap;
import org.ohmbeam.model.study.EarthBody;
import org.ohmbeam.model.study.EarthModel;
import org.ohmbeam.model.study.FileLink;
import org.ohmbeam.model.study.LensBody;
import org.ohmbeam.model.study.Scenario;

/** Makes the surfaces and cubes of a study, from its own lists or from files. */
record Gridded(Function<FileLink, Content> files) {
  Surface surface(EarthModel earth, String name) {
    return surface(
        earth.getSurfaces().stream()
            .filter(map -> name.equals(map.getName()))
            .findFirst()
            .orElseThrow(() -> new InputException("there is no surface '" + name + "'")));
  }

  Surface surface(DepthMap map) {
    return map.getFile() == null
        ? new Surface(values(map.getX()), values(map.getY()), values(map.getDepths()))
        : read(map, Surface.class, map.getDepths());
  }

  Shape shape(EarthModel earth, EarthBody body, Vec3 shift) {
    if (body.getAzimuth() != null) {
      throw new InputException("a body of surfaces or cells cannot be turned");
    }
    if (body instanceof CubeBody cube) {
      if (body.getTop() != null || body.getBottom() != null) {
        throw new InputException(
            "a cube's depths are those of its cells; it has no 'top' or 'bottom'");
      }
      String beyond = Faults.or(cube.getBeyond(), "layers");
      if (!beyond.matches("layers|cells")) {
        throw new InputException("'beyond' must be layers or cells, not '" + beyond + "'");
      }
      Cube own =
          (cube.getFile() == null
                  ? new Cube(
                      new Grid(values(cube.getX()), values(cube.getY()), values(cube.getZ())),
                      values(cube.getCellsH()),
                      values(cube.getCellsV().isEmpty() ? cube.getCellsH() : cube.getCellsV()))
                  : read(cube, Cube.class, cube.getCellsH()))
              .moved(shift);
      if (cube.getBeyond() == null) {
        // A file may say itself that its cells are endless, as a 2D model does.
        return own;
      }
      return beyond.equals("cells") ? own.endless() : own.bounded();
    }
    var lens = (LensBody) body;
    Optional<Surface> top =
        Optional.ofNullable(lens.getTopSurface()).map(name -> surface(earth, name));
    Optional<Surface> bottom =
        Optional.ofNullable(lens.getBottomSurface()).map(name -> surface(earth, name));
    Surface either =
        top.or(() -> bottom)
            .orElseThrow(() -> new InputException("'topSurface' or 'bottomSurface' is missing"));
    if (top.isPresent() && body.getTop() != null
        || bottom.isPresent() && body.getBottom() != null) {
      throw new InputException("give each side a depth or a surface, not both");
    }
    return new Lens(
        top.orElseGet(() -> level(either, Faults.need(body.getTop(), "top"))).moved(shift),
        bottom
            .orElseGet(() -> level(either, Faults.need(body.getBottom(), "bottom")))
            .moved(shift));
  }

  /** The model in a scenario's file. */
  Earth earth(Scenario scenario) {
    if (scenario.getRemovals().size() + scenario.getChanges().size() + scenario.getBodies().size()
        > 0) {
      throw new InputException(
          "a scenario with a 'file' is that model, and cannot vary the earth as well");
    }
    Content content = files.apply(scenario);
    if (content instanceof Earth || content instanceof Cube) {
      return content instanceof Cube cube ? Earth.around(cube) : (Earth) content;
    }
    throw new InputException("'" + scenario.getFile() + "' does not hold a model");
  }

  private <T> T read(FileLink link, Class<T> kind, List<Double> own) {
    if (!own.isEmpty()) {
      throw new InputException("give a 'file' or values, not both");
    }
    Content whole = files.apply(link);
    Content content = Links.partOf(whole, link.getName());
    if (!kind.isInstance(content)) {
      throw new InputException(
          "'"
              + link.getFile()
              + "' does not hold a "
              + kind.getSimpleName().toLowerCase(Locale.ROOT));
    }
    return kind.cast(content);
  }

  private static Surface level(Surface like, double depth) {
    IntFunction<double[]> ends =
        axis -> new double[] {like.extent(axis).min(), like.extent(axis).max()};
    return new Surface(ends.apply(0), ends.apply(1), new double[] {depth, depth, depth, depth});
  }

  private static double[] values(List<Double> list) {
    return list.stream().mapToDouble(v -> v).toArray();
  }
}
