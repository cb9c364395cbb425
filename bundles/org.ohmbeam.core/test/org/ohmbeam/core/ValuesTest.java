package org.ohmbeam.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Noise;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Ellipsoid;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Prism;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.internal.provisional.Georeference;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

class ValuesTest {
  @Test
  void numbersReadBackExactly() {
    var random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      double value = random.nextGaussian() * Math.pow(10, random.nextInt(60) - 30);
      assertEquals(value, Numbers.parse(Numbers.exact(value)));
    }
    assertEquals("1000", Numbers.exact(1000));
    assertEquals("1e-15", Numbers.exact(1e-15));
    assertEquals(-1e12, Numbers.parse(" −1D12"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "1f", "0x10", "1,5", "NaN", "1e999", "1 000", "1d"})
  void otherTextIsNoNumber(String text) {
    assertThrows(InputException.class, () -> Numbers.parse(text));
  }

  @Test
  void squareRootsSquareBackAndLieToTheRight() {
    var random = new Random(2);
    for (int i = 0; i < 500; i++) {
      var z =
          new Complex(
              random.nextGaussian(), random.nextGaussian() * Math.pow(10, -random.nextInt(20)));
      assertTrue(z.sqrt().re() >= 0);
      assertEquals(z.im(), z.sqrt().times(z.sqrt()).im(), 1e-14 * Math.abs(z.im()));
      assertEquals(z.re(), z.sqrt().times(z.sqrt()).re(), 1e-14 * z.abs());
    }
  }

  @Test
  void rightAnglesAreExact() {
    assertEquals(new Vec3(0, 1, 0), Vec3.direction(90, 0));
    assertEquals(new Vec3(-1, 0, 0), Vec3.direction(180, 0));
    assertEquals(new Vec3(0, 0, 1), Vec3.direction(37, 90));
  }

  @Test
  void aRollTiltsTheMeasuredYAxisDown() {
    var receiver = new Receiver("R", new Vec3(0, 0, 0), 0, 0, 30);
    assertEquals(
        0, receiver.axis(Component.Ey).minus(new Vec3(0, Math.sqrt(0.75), 0.5)).norm(), 1e-15);
    var any = new Receiver("R", new Vec3(0, 0, 0), 40, -20, 70);
    assertEquals(
        0,
        any.axis(Component.Hx).cross(any.axis(Component.Hy)).minus(any.axis(Component.Hz)).norm(),
        1e-15);
  }

  @Test
  void aBearingOfNinetyDegreesPutsXEastAndYSouth() {
    assertEquals(
        new Vec3(1100, 1980, 5), new Georeference(1000, 2000, 90, 0).onMap(new Vec3(100, 20, 5)));
  }

  @Test
  void aPointOnAnInterfaceBelongsAboveAndLaterBodiesCover() {
    var side = new Interval(-10, 10);
    var earth =
        new Earth(
            List.of(
                new Layer("sea", Double.NEGATIVE_INFINITY, Resistivity.isotropic(0.3)),
                new Layer("rock", 100, Resistivity.isotropic(1))),
            List.of(
                new Body(
                    "long",
                    new Box(new Interval(-50, 50), side, new Interval(200, 300), 90),
                    Resistivity.isotropic(10)),
                new Body(
                    "round",
                    new Ellipsoid(new Box(side, side, new Interval(240, 260), 0)),
                    Resistivity.isotropic(20))));
    assertEquals(0.3, earth.resistivityAt(new Vec3(0, 0, 100)).vertical());
    assertEquals(1, earth.resistivityAt(new Vec3(0, 0, 200)).vertical());
    assertEquals(10, earth.resistivityAt(new Vec3(0, 45, 250)).vertical());
    assertEquals(1, earth.resistivityAt(new Vec3(45, 0, 250)).vertical());
    assertEquals(20, earth.resistivityAt(new Vec3(6, 6, 250)).vertical());
    assertEquals(10, earth.resistivityAt(new Vec3(8, 8, 250)).vertical());
    assertEquals(50, earth.bodies().get(0).shape().distanceTo(new Vec3(40, 0, 160)), 1e-9);
    assertEquals(0.3, earth.withRockScaled(2, 2).layerAt(0).resistivity().vertical());
    assertEquals(2, earth.withRockScaled(2, 2).layerAt(150).resistivity().vertical());
  }

  @Test
  void anOutlineMustNotCrossItself() {
    List<Vec3> bow =
        List.of(new Vec3(0, 0, 0), new Vec3(1, 1, 0), new Vec3(1, 0, 0), new Vec3(0, 1, 0));
    assertThrows(InputException.class, () -> new Prism(bow, new Interval(0, 1), 0));
  }

  @Test
  void noiseHasTheStatedVarianceAndRepeatsWithItsSeed() {
    var rows = new Survey.Builder();
    for (int i = 1; i <= 20000; i++) {
      rows.add(
          i,
          new Source("T", new Vec3(0, 0, 0), 0, 0, 0),
          new Receiver("R", new Vec3(1, 0, 0)),
          Component.Ex);
    }
    DataSet clean = DataSet.of(rows.build(), row -> new Complex(0, 40));
    var noise = new Noise(3, 0, 0.1, 0, 0);
    DataSet noisy = noise.addTo(clean, 7);
    assertEquals(
        25,
        IntStream.range(0, 20000)
            .mapToDouble(r -> noisy.value(r).minus(clean.value(r)).abs2())
            .average()
            .orElseThrow(),
        0.6);
    assertEquals(5 / Math.sqrt(2), noisy.error(0), 1e-12);
    assertEquals(noisy.value(99), noise.addTo(clean, 7).value(99));
  }

  @Test
  void relativeNoiseGrowsWithOffset() {
    var source = new Source("T", new Vec3(0, 0, 950), 0, 0, 0);
    Survey survey =
        new Survey.Builder()
            .add(1, source, new Receiver("R", new Vec3(6000, 8000, 1000)), Component.Ex)
            .build();
    assertEquals(0.07 * 0.07, new Noise(0, 0, 0.01, 0.006, 0).variance(survey, 0, 1), 1e-15);
  }

  @Test
  void settingsNameTheParameterAtFault() {
    List<Parameter> parameters =
        List.of(Parameter.number("depth", "m", 0, 10, "How deep.").orElse(3));
    assertEquals(3, new Settings("m", parameters, Map.of()).number(parameters.get(0)));
    assertEquals(
        "depth: 11 is outside 0 to 10 m",
        assertThrows(
                InputException.class, () -> new Settings("m", parameters, Map.of("depth", "11")))
            .getMessage());
    assertEquals(
        "'m' has no parameter 'dept'; it has depth",
        assertThrows(InputException.class, () -> new Settings("m", parameters, Map.of("dept", "1")))
            .getMessage());
  }
}
