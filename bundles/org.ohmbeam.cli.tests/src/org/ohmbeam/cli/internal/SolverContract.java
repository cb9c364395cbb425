package org.ohmbeam.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.core.spi.Solver;
import org.ohmbeam.workflow.internal.extension.Catalogue;

/**
 * What every solver must do. Each is given an earth that it takes and that, to its accuracy, is a
 * layered one: a thin resistor is a layer for some, and a wide slab for the others.
 */
abstract class SolverContract {
  private static final Catalogue CATALOGUE = Catalogue.installed(Assertions::fail);
  private static final double FREQUENCY = 1;
  private static final Source SHOT = new Source("T", new Vec3(0, 0, 250), 20, 0, 0);

  private final Solver solver;
  private final boolean slab;
  private final double accuracy;

  /**
   * Sets up the contract for the solver with this id.
   *
   * @param slab whether the resistor is given to it as a wide body, and not as a layer
   * @param accuracy the error allowed, as a fraction of the largest of a field's three components
   */
  SolverContract(String id, boolean slab, double accuracy) {
    solver = CATALOGUE.solver(id);
    this.slab = slab;
    this.accuracy = accuracy;
  }

  private static Earth earth(double air, boolean sea, boolean slab) {
    var layers =
        new ArrayList<>(
            List.of(new Layer("air", Double.NEGATIVE_INFINITY, Resistivity.isotropic(air))));
    if (sea) {
      layers.add(new Layer("sea", 0, Resistivity.isotropic(0.3)));
    }
    var rock = new Resistivity(1, 1.5);
    var resistor = new Resistivity(5, 10);
    layers.add(new Layer("rock", sea ? 300 : 0, rock));
    var across = new Interval(-2200, 2200);
    if (slab) {
      return new Earth(
          layers,
          List.of(new Body("slab", new Box(across, across, new Interval(650, 750), 0), resistor)));
    }
    layers.addAll(List.of(new Layer("resistor", 650, resistor), new Layer("below", 750, rock)));
    return new Earth(layers, List.of());
  }

  private static Survey survey(List<Source> sources, Vec3... places) {
    var rows = new Survey.Builder();
    for (Source source : sources) {
      for (Vec3 at : places) {
        Stream.of(Component.values())
            .forEach(c -> rows.add(FREQUENCY, source, new Receiver("R", at), c));
      }
    }
    return rows.build();
  }

  private DataSet solve(Earth earth, Survey survey, Progress progress) {
    assertEquals(Optional.empty(), solver.objection(earth, survey));
    return solver.solve(earth, survey, new Settings(solver, Map.of()), progress).data();
  }

  private DataSet solve(Survey survey) {
    return solve(earth(1e8, true, slab), survey, Progress.NONE);
  }

  /**
   * Compares the solver with the layered one, which is itself tested against closed forms and
   * empymod. The layered solver gets the resistor as a layer.
   */
  private void assertLayered(boolean sea, Survey survey) {
    Solver layered = CATALOGUE.solver("layered");
    assertClose(
        layered
            .solve(earth(1e8, sea, false), survey, new Settings(layered, Map.of()), Progress.NONE)
            .data(),
        solve(earth(1e8, sea, slab), survey, Progress.NONE),
        accuracy);
  }

  private static void assertClose(DataSet expected, DataSet computed, double tolerance) {
    assertEquals(expected.survey(), computed.survey());
    for (int row = 0; row < expected.size(); row++) {
      double size =
          IntStream.range(row / 3 * 3, row / 3 * 3 + 3)
              .mapToDouble(r -> expected.value(r).abs())
              .max()
              .orElseThrow();
      assertEquals(
          0,
          computed.value(row).minus(expected.value(row)).abs() / size,
          tolerance,
          expected.survey().component(row) + " at " + expected.survey().receiver(row).position());
    }
  }

  @Test
  void aStationOnTheSeabedIsInTheWaterAndEzJumpsBelowIt() {
    assertLayered(
        true,
        survey(
            List.of(SHOT),
            new Vec3(900, 300, 299.9),
            new Vec3(900, 300, 300),
            new Vec3(900, 300, 300.1)));
  }

  @Test
  void receiversInTheAirThroughTheSourcesDepthAndInTheRock() {
    assertLayered(
        true,
        survey(
            List.of(SHOT),
            DoubleStream.of(-100, 0, 100, 249, 250, 251, 450)
                .mapToObj(z -> new Vec3(-800, 400, z))
                .toArray(Vec3[]::new)));
  }

  @Test
  void receiversStraightBelowTheSourceAndBesideThat() {
    assertLayered(
        true,
        survey(List.of(SHOT), new Vec3(0, 0, 300), new Vec3(3, 0, 300), new Vec3(0, 30, 300)));
  }

  @Test
  void aReceiverCloseToALongWire() {
    assertLayered(
        true,
        survey(List.of(new Source("T", new Vec3(0, 0, 270), 0, 0, 400)), new Vec3(130, 10, 300)));
  }

  @Test
  void sourceAndReceiversOnTheLandSurface() {
    assertLayered(
        false,
        survey(
            List.of(new Source("T", new Vec3(0, 0, 0), 20, 0, 100)),
            new Vec3(700, 0, 0),
            new Vec3(-400, 900, 0)));
  }

  @Test
  void swappingTheEndsOfAnObliqueWireNegatesItsField() {
    var wire = new Source("T", new Vec3(0, 0, 200), 130, -25, 200);
    Survey both =
        survey(
            List.of(wire, new Source("U", wire.centre(), 310, 25, 200)), new Vec3(800, 500, 300));
    DataSet data = solve(both);
    assertClose(data, DataSet.of(both, row -> data.value((row + 6) % 12).negate()), 1e-6);
    assertLayered(true, survey(List.of(wire), new Vec3(800, 500, 300)));
  }

  @Test
  void airOfAnyResistivityIsTheSame() {
    Survey survey = survey(List.of(SHOT), new Vec3(1100, 200, 300));
    assertClose(
        solve(earth(1e6, true, slab), survey, Progress.NONE),
        solve(earth(2e14, true, slab), survey, Progress.NONE),
        1e-4);
  }

  /**
   * Neither its name nor its resistivity marks this sea as water, so without a role it counts as
   * rock. A role may change the cells that a solver chooses, but not the physics.
   */
  @Test
  void aBrackishSeaGivesTheSameFieldsWithOrWithoutItsRole() {
    Earth marine = earth(1e8, true, slab);
    var brackish = new Layer("Baltic", 0, Resistivity.isotropic(1.2));
    Earth unstated = withSea(marine, brackish);
    Earth stated = withSea(marine, brackish.as(Layer.Role.WATER));
    assertEquals(Layer.Role.ROCK, unstated.roleOf(1));
    assertEquals(Layer.Role.WATER, stated.roleOf(1));
    Survey survey = survey(List.of(SHOT), new Vec3(900, 300, 300), new Vec3(-800, 400, 100));
    assertClose(
        solve(stated, survey, Progress.NONE), solve(unstated, survey, Progress.NONE), accuracy);
  }

  /** Replaces the sea. {@link Earth#withLayers} would not do, since it keeps the old role. */
  private static Earth withSea(Earth marine, Layer sea) {
    var layers = new ArrayList<>(marine.layers());
    layers.set(1, sea);
    return new Earth(layers, marine.bodies());
  }

  @Test
  void aReceiverOnItsSourceIsRefusedByName() {
    String said =
        solver
            .objection(earth(1e8, true, slab), survey(List.of(SHOT), SHOT.centre()))
            .orElseThrow();
    assertTrue(said.contains("'R'") && said.contains("'T'"), said);
  }

  @Test
  void noRowsGiveNoData() {
    assertEquals(0, solve(new Survey.Builder().build()).size());
  }

  @Test
  void itCanBeCancelled() {
    Progress cancelled =
        new Progress() {
          @Override
          public void report(double fraction, String task) {}

          @Override
          public void warn(String message) {}

          @Override
          public boolean isCancelled() {
            return true;
          }
        };
    assertThrows(
        CancellationException.class,
        () ->
            solve(earth(1e8, true, slab), survey(List.of(SHOT), new Vec3(900, 0, 300)), cancelled));
  }
}
