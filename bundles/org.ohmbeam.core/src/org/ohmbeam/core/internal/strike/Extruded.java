package org.ohmbeam.core.internal.strike;

import java.lang.invoke.MethodHandles;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.earth.Surface;
import org.ohmbeam.core.internal.provisional.CrossSection;
import org.ohmbeam.core.internal.provisional.DepthProfile;

/**
 * Makes surfaces from profiles and cubes from polygons, and gives those back. Surfaces and cubes
 * are promised API, while profiles and polygons may still change. So the two classes keep these
 * methods to themselves, and lend them to this one when they load.
 */
public final class Extruded {
  private static volatile Optional<Function<DepthProfile.Placed, Surface>> toSurface =
      Optional.empty();
  private static volatile Function<Surface, Optional<DepthProfile.Placed>> toProfile =
      surface -> Optional.empty();
  private static volatile Optional<BiFunction<CrossSection, Grid, Cube>> toCube = Optional.empty();
  private static volatile Function<Cube, Optional<CrossSection>> toSection =
      cube -> Optional.empty();

  private Extruded() {}

  /** Only {@link Surface} calls this. */
  public static void lendSurfaces(
      Function<DepthProfile.Placed, Surface> maker,
      Function<Surface, Optional<DepthProfile.Placed>> reader) {
    toSurface = Optional.of(maker);
    toProfile = reader;
  }

  /** Only {@link Cube} calls this. */
  public static void lendCubes(
      BiFunction<CrossSection, Grid, Cube> maker, Function<Cube, Optional<CrossSection>> reader) {
    toCube = Optional.of(maker);
    toSection = reader;
  }

  /** The surface that has the depths of a profile all along its strike. */
  public static Surface surface(DepthProfile.Placed profile) {
    load(Surface.class);
    return toSurface.orElseThrow().apply(profile);
  }

  /** The profile from which a surface was made, if it was. */
  public static Optional<DepthProfile.Placed> profile(Surface surface) {
    return toProfile.apply(surface);
  }

  /**
   * The cube that has the values of some polygons all along their strike, with the cells of a grid
   * to stand in for them.
   */
  public static Cube cube(CrossSection section, Grid grid) {
    load(Cube.class);
    return toCube.orElseThrow().apply(section, grid);
  }

  /** The polygons from which a cube was made, if it was. */
  public static Optional<CrossSection> section(Cube cube) {
    return toSection.apply(cube);
  }

  private static void load(Class<?> lender) {
    try {
      MethodHandles.lookup().ensureInitialized(lender);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException("The class is public", e);
    }
  }
}
