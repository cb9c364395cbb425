package org.ohmbeam.aperture.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.ohmbeam.aperture.internal.areal.MatchedAperture;
import org.ohmbeam.aperture.internal.designed.DesignedAperture;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Noise;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.spi.Analysis;
import org.ohmbeam.core.spi.Inputs;

/** Checks which earths an aperture asks its inputs to model, and with whose solver settings. */
class ModelledEarthsTest {
  private static final Survey SURVEY = Synthetic.line(-5000, 300, 8, 0, 500, 1000);
  private static final Vec3 TARGET = new Vec3(0, 0, 2000);
  private static final Earth BALTIC =
      new Earth(
          List.of(
              new Layer("sky", Double.NEGATIVE_INFINITY, Resistivity.isotropic(1e10)),
              new Layer("air", -500, Resistivity.isotropic(1e8)),
              new Layer("Baltic", 0, Resistivity.isotropic(1.2)).as(Layer.Role.WATER),
              new Layer("clay", 1000, Resistivity.isotropic(0.4)).as(Layer.Role.ROCK),
              new Layer("basement", 3000, Resistivity.isotropic(10))),
          List.of());

  private final List<Earth> modelled = new ArrayList<>();
  private final List<String> imitated = new ArrayList<>();

  private final Inputs inputs =
      new Inputs() {
        @Override
        public DataSet data(String name, Progress progress) {
          return Synthetic.field(
              SURVEY, Map.of("data", 1.0, "pay", 2.0, "wet", 0.0).get(name), TARGET);
        }

        @Override
        public DataSet data(String name, Survey survey, Progress progress) {
          return data(name, progress);
        }

        @Override
        public Optional<Earth> earth(String name) {
          return Optional.of(BALTIC);
        }

        @Override
        public DataSet simulate(Earth earth, Survey survey, Progress progress) {
          modelled.add(earth);
          return Synthetic.field(survey, 0, TARGET);
        }

        @Override
        public DataSet simulateLike(String name, Earth earth, Survey survey, Progress progress) {
          imitated.add(name);
          return simulate(earth, survey, progress);
        }

        @Override
        public Noise noise() {
          return Noise.DEFAULT;
        }
      };

  private void run(Analysis analysis, String words) {
    analysis.run(new Synthetic().settings(analysis, words), inputs, Progress.NONE);
  }

  @Test
  void theAirWaveIsMeasuredAgainstSeaInPlaceOfAllAir() {
    run(
        new DesignedAperture(),
        "data=data background=wet background-error=0 fit=snr air-wave=true");
    Earth flooded = modelled.get(modelled.size() - 1);
    for (double z : new double[] {-1000, -100, 500}) {
      assertEquals(1.2, flooded.layerAt(z).resistivity().horizontal());
      assertEquals(Layer.Role.WATER, flooded.roleOf(flooded.layerIndexAt(z)));
    }
    assertEquals(1000, flooded.groundAt(0, 0));
  }

  @Test
  void theBackgroundOfDesignsIsSolvedAsTheDesignIs() {
    run(new MatchedAperture(), "data=data reference=R0 design=pay");
    assertTrue(imitated.contains("pay"), imitated.toString());
  }
}
