package org.ohmbeam.inversion.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Noise;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.data.Traces;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.earth.Surface;
import org.ohmbeam.core.internal.provisional.Substrate;
import org.ohmbeam.core.internal.run.Workspace;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.inversion.internal.layered.LayeredInversion;

/** Layers are recovered from noisy data. */
class LayeredInversionTest {
  private static final Substrate ROCK =
      new Substrate(new double[] {700, 100}, new double[] {1, 60, 1}, new double[] {1, 60, 1});

  private static Survey line(List<Double> frequencies) {
    return Given.survey(
        frequencies,
        List.of(new Source("T", new Vec3(0, 0, 270), 0, 0, 0)),
        IntStream.range(1, 9)
            .mapToObj(n -> new Receiver("R" + n, new Vec3(900 * n, 0, 300)))
            .toList(),
        Component.Ex);
  }

  private static Given noisy(Earth earth) {
    return new Given(
        Noise.DEFAULT.addTo(Given.layered(earth, line(List.of(0.2, 1.0))), 4), Given.SEA);
  }

  @ParameterizedTest
  @ValueSource(strings = {"layers=25", "model=few-layer"})
  void aResistorIsFound(String words) {
    Given given = noisy(Given.below(Given.SEA, ROCK));
    Results results = given.run(new LayeredInversion(), words);
    assertTrue(Given.merit(results, "rms") < 1.02);
    assertEquals(1050, Given.merit(results, "resistor_depth"), 100);
    assertEquals(5900, Given.merit(results, "transverse_resistance"), 0.25 * 5900);
    var predicted = (DataSet) results.products().get(Workspace.PREDICTED);
    DataSet again =
        Given.layered((Earth) results.products().get(Workspace.MODEL), predicted.survey());
    IntStream.range(0, again.size())
        .forEach(
            row ->
                assertEquals(
                    0, again.value(row).over(predicted.value(row)).minus(Complex.ONE).abs(), 1e-5));
  }

  @Test
  void boundsHold() {
    var model =
        (Earth)
            noisy(Given.below(Given.SEA, ROCK))
                .run(
                    new LayeredInversion(),
                    "layers=12 iterations=15 min-resistivity=0.9 max-resistivity=8")
                .products()
                .get(Workspace.MODEL);
    Interval range =
        Interval.of(model.layers().stream().skip(2).mapToDouble(l -> l.resistivity().vertical()));
    assertEquals(8, range.max(), 1e-9);
    assertTrue(range.min() > 0.9 - 1e-9);
  }

  @Test
  void anisotropyIsFound() {
    var model =
        (Earth)
            noisy(Given.SEA.withRockScaled(0.8, 2))
                .run(new LayeredInversion(), "layers=8 anisotropy=vti")
                .products()
                .get(Workspace.MODEL);
    assertEquals(3, model.layerAt(700).resistivity().vertical(), 0.3);
    assertEquals(1.2, model.layerAt(700).resistivity().horizontal(), 0.2);
  }

  @Test
  void mutedTimesChangeNothing() {
    Traces traces =
        Given.traces(Given.SEA.withRockScaled(2, 2), line(List.of(0.1, 0.4, 1.0, 3.0)), "impulse");
    var spoiled =
        new Traces(
            DataSet.of(
                traces.rows(),
                row -> traces.data().value(row).times(traces.time(row) < 0.2 ? 5 : 1)));
    Function<Traces, Earth> model =
        own ->
            (Earth)
                new Given(own, Given.SEA)
                    .run(new LayeredInversion(), "layers=5 mute=0.2 target-rms=0.1")
                    .products()
                    .get(Workspace.MODEL);
    Earth found = model.apply(traces);
    assertEquals(found, model.apply(spoiled));
    assertEquals(3, found.layerAt(600).resistivity().vertical(), 0.1);
  }

  @Test
  void eachReceiverStandsOnItsOwnSeabed() {

    var seabed =
        new Surface(
            new double[] {-1000, 999, 1001, 2999, 3001, 5000},
            new double[] {-1, 1},
            new double[] {250, 250, 310, 310, 370, 370, 250, 250, 310, 310, 370, 370});
    DataSet recorded = gathersOnSteps();
    var towed = new DataSet.Builder();
    for (int row = 0; row < recorded.size(); row++) {
      Vec3 at = recorded.survey().source(row).centre();
      towed.add(
          0.5,
          new Source("T", new Vec3(at.x(), 0, seabed.depthAt(at.x(), 0) - 40), 0, 0, 0),
          recorded.survey().receiver(row),
          Component.Ex,
          recorded.value(row),
          recorded.error(row));
    }
    DataSet all = towed.build();
    for (Earth start :
        List.of(
            Given.SEA,
            new Earth(
                List.of(
                    Given.SEA.layers().get(0),
                    Given.SEA.layers().get(1),
                    new Layer("rock", seabed, Resistivity.isotropic(1))),
                List.of()))) {
      var model =
          (Earth)
              new Given(all, start)
                  .run(new LayeredInversion(), "gathers=receiver layers=6")
                  .products()
                  .get(Workspace.MODEL);
      IntStream.range(0, 3)
          .forEach(
              r ->
                  assertEquals(
                      2 + r, model.resistivityAt(new Vec3(2000 * r, 0, 600)).vertical(), 0.1));
    }
  }

  /** Three receivers, each on a level seabed of its own depth and over rock of 2, 3 or 4 Ω·m. */
  private static DataSet gathersOnSteps() {
    var data = new DataSet.Builder();
    for (int r = 0; r < 3; r++) {
      double depth = 250 + 60 * r;
      double x = 2000 * r;
      Survey own =
          Given.survey(
              List.of(0.5),
              IntStream.range(-4, 5)
                  .mapToObj(n -> new Source("T", new Vec3(x + 800 * n, 0, depth - 40), 0, 0, 0))
                  .toList(),
              List.of(new Receiver("R" + r, new Vec3(x, 0, depth))),
              Component.Ex);
      DataSet values =
          Given.layered(
              new Earth(
                  List.of(
                      Given.SEA.layers().get(0),
                      Given.SEA.layers().get(1),
                      Given.layer(depth, 2 + r)),
                  List.of()),
              own);
      IntStream.range(0, own.size())
          .forEach(
              row ->
                  data.add(
                      0.5,
                      own.source(row),
                      own.receiver(row),
                      Component.Ex,
                      values.value(row),
                      1e-3 * values.value(row).abs()));
    }
    return data.build();
  }
}
