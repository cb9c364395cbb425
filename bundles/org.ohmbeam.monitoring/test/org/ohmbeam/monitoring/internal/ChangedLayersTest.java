package org.ohmbeam.monitoring.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Noise;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.earth.Surface;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Settings;

/** Checks the earths that the monitoring analyses derive from the one that they are given. */
class ChangedLayersTest {
  private static final double TOP = Double.NEGATIVE_INFINITY;
  private static final Layer AIR = layer("air", TOP, 1e8);

  /** Resistivity alone would take this water for rock, and the clay for water. */
  private static final Layer BALTIC = layer("Baltic", 0, 1.2).as(Layer.Role.WATER);

  private static final Layer CLAY = layer("clay", 100, 0.4).as(Layer.Role.ROCK);

  private static Layer layer(String name, double top, double rho) {
    return new Layer(name, top, Resistivity.isotropic(rho));
  }

  private static Earth earth(Layer... layers) {
    return new Earth(List.of(layers), List.of());
  }

  private static List<Layer.Role> roles(Earth earth) {
    return IntStream.range(0, earth.layers().size()).mapToObj(earth::roleOf).toList();
  }

  /** The earth that the analysis of currents models when it is told to leave out the air. */
  private static Earth withoutAir(Earth given) {
    Survey survey =
        new Survey.Builder()
            .add(
                1,
                new Source("T", new Vec3(0, 0, 50), 0, 0, 0),
                new Receiver("R", new Vec3(1000, 0, 100)),
                Component.Ex)
            .build();
    var modelled = new ArrayList<Earth>();
    var inputs =
        new Inputs() {
          @Override
          public DataSet data(String name, Progress progress) {
            return data(name, survey, progress);
          }

          @Override
          public DataSet data(String name, Survey rows, Progress progress) {
            return DataSet.of(rows, row -> Complex.ONE);
          }

          @Override
          public Optional<Earth> earth(String name) {
            return Optional.of(given);
          }

          @Override
          public DataSet simulate(Earth earth, Survey rows, Progress progress) {
            modelled.add(earth);
            return data("", rows, progress);
          }

          @Override
          public Noise noise() {
            return Noise.DEFAULT;
          }
        };
    var currents = new Currents();
    currents.run(
        new Settings(currents, Map.of("data", "d", "air", "false")), inputs, Progress.NONE);
    return modelled.get(0);
  }

  @Test
  void brackishWaterTakesThePlaceOfTheAir() {
    Earth flooded = withoutAir(earth(AIR, BALTIC, CLAY));
    assertEquals(List.of(Layer.Role.WATER, Layer.Role.WATER, Layer.Role.ROCK), roles(flooded));
    assertEquals(1.2, flooded.layerAt(-50).resistivity().horizontal());
    assertEquals(100, flooded.groundAt(0, 0));
  }

  @Test
  void anEarthWithNoAirKeepsItsSea() {
    Earth deep = earth(BALTIC.withTop(TOP), CLAY);
    assertEquals(deep, withoutAir(deep));
  }

  @Test
  void theChangedNearSurfaceIsStillRockAndFollowsTheSeabed() {
    var slope =
        new Surface(
            new double[] {0, 1000}, new double[] {0, 1000}, new double[] {100, 200, 100, 200});
    Earth changed =
        TimeLapse.weathered(
            earth(AIR, BALTIC, new Layer("clay", slope, Resistivity.isotropic(0.6))), 25, 0.5);
    assertEquals(
        List.of(Layer.Role.AIR, Layer.Role.WATER, Layer.Role.ROCK, Layer.Role.ROCK),
        roles(changed));
    for (double x : new double[] {0, 1000}) {
      double seabed = 100 + x / 10;
      assertEquals(seabed, changed.groundAt(x, 0), 1e-9);
      assertEquals(0.3, changed.resistivityAt(new Vec3(x, 0, seabed + 24)).horizontal());
      assertEquals(0.6, changed.resistivityAt(new Vec3(x, 0, seabed + 26)).horizontal());
    }
  }
}
