package org.ohmbeam.inversion.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.internal.run.Workspace;
import org.ohmbeam.core.spi.Analysis;
import org.ohmbeam.inversion.internal.layered.LayeredInversion;
import org.ohmbeam.inversion.internal.volume.VolumeInversion;

/** An inversion changes rock and nothing else, whatever the resistivities of sea and rock. */
class InversionRolesTest {
  private static final String BOX =
      "cell=900 cell-height=150 x-min=-1800 x-max=1800 y-min=-450 y-max=450 solver=grid top=150 bottom=750 iterations=1";

  private static Earth earth(double sea, double rock) {
    return new Earth(
        List.of(
            Given.layer(Double.NEGATIVE_INFINITY, 1e8),
            Given.layer(0, sea).as(Layer.Role.WATER),
            Given.layer(300, rock)),
        List.of());
  }

  /** Inverts the data of the start's own layers, with their rock a tenth more resistive. */
  private static Earth inverted(
      Analysis analysis, Earth start, double receiverDepth, String words) {
    Survey survey =
        Given.survey(
            List.of(0.5),
            List.of(new Source("T", new Vec3(-1500, 0, 270), 0, 0, 0)),
            IntStream.range(0, 5)
                .mapToObj(n -> new Receiver("R" + n, new Vec3(-500 + 500 * n, 0, receiverDepth)))
                .toList(),
            Component.Ex);
    var given = new Given(Given.layered(start.withRockScaled(1.1, 1.1), survey), start);
    return (Earth) given.run(analysis, "target-rms=0.01 " + words).products().get(Workspace.MODEL);
  }

  /** Receivers at 320 m are buried, so the top of the rock is kept from the start. */
  @ParameterizedTest
  @CsvSource({"300, layers=6", "320, layers=6", "300, model=few-layer layers=2"})
  void layersOfConductiveRockStayRockBelowABrackishSea(double receiverDepth, String words) {
    Earth model = inverted(new LayeredInversion(), earth(1.2, 0.4), receiverDepth, words);
    assertEquals(Resistivity.isotropic(1.2), model.layerAt(150).resistivity());
    assertEquals(Layer.Role.WATER, model.roleOf(1));
    assertEquals(2, model.firstRock());
    assertEquals(300, model.groundAt(0, 0));
    assertEquals(0.44, model.layerAt(400).resistivity().vertical(), 0.03);
  }

  @ParameterizedTest
  @CsvSource({"1.2, 0.4", "1.2, 1.2"})
  void cellsOfRockChangeAndThoseOfSeaDoNot(double sea, double rock) {
    Earth model = inverted(new VolumeInversion(), earth(sea, rock), 300, BOX);
    assertEquals(Resistivity.isotropic(sea), model.resistivityAt(new Vec3(-400, 0, 250)));
    assertNotEquals(rock, model.resistivityAt(new Vec3(-400, 0, 400)).vertical(), 1e-4);
    assertEquals(Layer.Role.WATER, model.roleOf(1));
    assertEquals(2, model.firstRock());
  }
}
