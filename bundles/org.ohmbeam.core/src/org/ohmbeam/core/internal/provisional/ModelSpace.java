package org.ohmbeam.core.internal.provisional;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.internal.strike.Extruded;

/**
 * Says which properties of an earth a model can change. Each entry of a model is the change of a
 * natural logarithm from the starting earth, so a model of zeros is the start, and an entry of 1
 * multiplies its property by e. The changes of ln ρh come first, followed by those of ln ρv.
 */
public sealed interface ModelSpace {
  /** The number of entries in a model. */
  int size();

  /** The earth that a model stands for. Every layer keeps its role. */
  Earth earth(double[] model);

  /**
   * The cells of a cube that covers part of an earth, in the order of {@link Cube#at(int)}.
   *
   * @param cube the starting resistivities. A cell that has none is not free: the earth shows
   *     through it, and its entries have no effect.
   */
  record Cells(Earth start, Cube cube) implements ModelSpace {
    @Override
    public int size() {
      return 2 * (int) cube.grid().cells();
    }

    @Override
    public Earth earth(double[] model) {
      var changed =
          new Cube(
              cube.grid(),
              changed(Resistivity::horizontal, model, 0),
              changed(Resistivity::vertical, model, size() / 2));
      var bodies = new ArrayList<>(start.bodies());
      bodies.add(new Body("inverted", changed, Resistivity.isotropic(1)));
      return new Earth(start.layers(), bodies);
    }

    private double[] changed(ToDoubleFunction<Resistivity> part, double[] model, int first) {
      return IntStream.range(0, size() / 2)
          .mapToDouble(
              c ->
                  cube.at(c)
                      .map(rho -> part.applyAsDouble(rho) * Math.exp(model[first + c]))
                      .orElse(Double.NaN))
          .toArray();
    }
  }

  /**
   * The polygons of a 2D section, which is one of an earth's bodies. A polygon that has no value is
   * not free, and nor is any part of one that a later body covers.
   *
   * @param body the index of that body, whose shape was made by {@link Cube#of}
   */
  record Polygons(Earth start, int body) implements ModelSpace {
    public CrossSection section() {
      return Extruded.section(cube()).orElseThrow();
    }

    private Cube cube() {
      return (Cube) start.bodies().get(body).shape();
    }

    @Override
    public int size() {
      return 2 * section().outlines().size();
    }

    /** The free polygon at a point, or {@link CrossSection#NONE}. */
    public int freeAt(Vec3 point) {
      int region = section().regionAt(point);
      boolean covered =
          start.bodies().stream()
              .skip(body + 1L)
              .anyMatch(later -> later.resistivityAt(point).isPresent());
      return covered || section().resistivity(region).isEmpty() ? CrossSection.NONE : region;
    }

    /** The polygons with the resistivities of a model. */
    public CrossSection section(double[] model) {
      double[] values = section().resistivities();
      Arrays.setAll(values, n -> values[n] * Math.exp(model[n]));
      return section().withResistivities(values);
    }

    @Override
    public Earth earth(double[] model) {
      if (Arrays.stream(model).allMatch(change -> change == 0)) {
        return start;
      }
      var bodies = new ArrayList<>(start.bodies());
      Body own = bodies.get(body);
      bodies.set(
          body,
          new Body(own.name(), Extruded.cube(section(model), cube().grid()), own.resistivity()));
      return new Earth(start.layers(), bodies);
    }
  }

  /**
   * Level layers of rock that replace an earth below some depth. After the resistivities, a model
   * holds the change of ln thickness of each layer but the last.
   *
   * @param above the earth whose layers are kept above that depth
   * @param top that depth, in metres
   */
  record Layers(Earth above, double top, Substrate rock) implements ModelSpace {
    @Override
    public int size() {
      return 3 * rock.size() - 1;
    }

    @Override
    public Earth earth(double[] model) {
      return rock.changed(model).below(above, top);
    }
  }

  /**
   * The resistivities of an earth's own layers, from the top down, and then of its bodies. The sea
   * can change too, but the entries of air have no effect.
   */
  record LayersAndBodies(Earth start) implements ModelSpace {
    @Override
    public int size() {
      return 2 * (start.layers().size() + start.bodies().size());
    }

    @Override
    public Earth earth(double[] model) {
      Earth layered =
          start.withLayers(
              n -> {
                Layer layer = start.layers().get(n);
                return layer.isAir()
                    ? layer
                    : layer.withResistivity(changed(layer.resistivity(), model, n));
              });
      var bodies = new ArrayList<Body>();
      for (Body body : start.bodies()) {
        int entry = start.layers().size() + bodies.size();
        bodies.add(new Body(body.name(), body.shape(), changed(body.resistivity(), model, entry)));
      }
      return new Earth(layered.layers(), bodies);
    }

    private Resistivity changed(Resistivity rho, double[] model, int entry) {
      return new Resistivity(
          rho.horizontal() * Math.exp(model[entry]),
          rho.vertical() * Math.exp(model[size() / 2 + entry]));
    }
  }
}
