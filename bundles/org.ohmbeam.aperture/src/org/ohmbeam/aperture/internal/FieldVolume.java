package org.ohmbeam.aperture.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.core.result.Table;
import org.ohmbeam.core.spi.Analysis;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/** E and H of one shot on a regular 3D grid, as a table and as two slices. */
public final class FieldVolume implements Analysis {
  private static final Parameter DATA =
      Parameter.data("data", "A simulation, which gives the earth and the shot.").mandatory();
  private static final Parameter SHOT =
      Parameter.text("shot", "The name of the source; by default the middle one.");
  private static final Parameter FREQUENCY =
      Parameter.number("frequency", "Hz", 1e-9, 1e7, "By default the simulation's first.");
  private static final Parameter COMPONENT =
      Parameter.choice(
          "component",
          Stream.of(Component.values()).map(Component::name).toList(),
          "The component to draw; the table has all six.");
  private static final List<Parameter> BOUNDS =
      Stream.of("x-min", "x-max", "y-min", "y-max", "z-min", "z-max")
          .map(id -> Parameter.number(id, "m", -1e8, 1e8, "A bound of the volume.").mandatory())
          .toList();
  private static final Parameter STEP =
      Parameter.number("step", "m", 0.01, 1e6, "The lateral spacing of the points.").orElse(500);
  private static final Parameter Z_STEP =
      Parameter.number("z-step", "m", 0.01, 1e6, "Their vertical spacing.").orElse(200);
  private static final Parameter SLICE =
      Parameter.number(
          "slice-z", "m", -1e8, 1e8, "The depth of the map; by default the middle one.");

  private static final double MOST_POINTS = 5e6;

  @Override
  public String id() {
    return "volume";
  }

  @Override
  public String title() {
    return "Fields in a volume";
  }

  @Override
  public List<Parameter> parameters() {
    return Stream.of(
            List.of(DATA, SHOT, FREQUENCY, COMPONENT), BOUNDS, List.of(STEP, Z_STEP, SLICE))
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public Results run(Settings settings, Inputs inputs, Progress progress) {
    String name = settings.text(DATA);
    Earth earth =
        inputs
            .earth(name)
            .orElseThrow(
                () ->
                    new InputException(
                        "data: '" + name + "' is not a simulation, so it has no earth"));
    Survey survey = inputs.data(name, progress.part(0, 0.1)).survey();
    Source shot = shot(survey, settings);
    double frequency = settings.number(FREQUENCY, survey.frequency(0));
    var grid =
        new Grid(axis(settings, 0, STEP), axis(settings, 1, STEP), axis(settings, 2, Z_STEP));
    if (grid.x().count() * (double) grid.y().count() * grid.z().count() > MOST_POINTS) {
      throw new InputException(
          "the volume would have over " + Numbers.brief(MOST_POINTS) + " points; widen the steps");
    }
    // The first row of each point; -1 on the source itself, where the field is infinite.
    int[] firstRows = new int[grid.size()];
    var rows = new Survey.Builder();
    int count = 0;
    for (int p = 0; p < firstRows.length; p++) {
      var receiver = new Receiver("P" + (p + 1), grid.point(p));
      firstRows[p] = shot.distanceTo(receiver.position()) < 1e-3 ? -1 : 6 * count++;
      for (int c = 0; c < 6 && firstRows[p] >= 0; c++) {
        rows.add(frequency, shot, receiver, Component.values()[c]);
      }
    }
    Survey points = rows.build();
    DataSet total = inputs.simulate(earth, points, progress.part(0.1, 0.95));
    DataSet plain = inputs.simulate(earth.withoutBodies(), points, progress.part(0.95, 1));
    BiFunction<DataSet, Component, IntFunction<Complex>> field =
        (data, c) -> p -> firstRows[p] < 0 ? Complex.NAN : data.value(firstRows[p] + c.ordinal());
    var table = new Table.Builder().number("frequency", p -> frequency).position("", grid::point);
    for (Component component : Component.values()) {
      table.complex(component + "_", field.apply(total, component));
    }
    Component drawn = Component.parse(settings.text(COMPONENT));
    Figure figure =
        new VolumeSlices(grid, earth, shot, new Channel(frequency, drawn))
            .figure(
                field.apply(total, drawn),
                field.apply(plain, drawn),
                settings.number(SLICE, grid.z().cells().centre()));
    return new Results(
        Optional.empty(),
        List.of(),
        List.of(figure),
        List.of(table.build("fields", grid.size())),
        Map.of());
  }

  private static Source shot(Survey survey, Settings settings) {
    List<Source> sources = survey.sources();
    if (!settings.has(SHOT)) {
      return sources.get((sources.size() - 1) / 2);
    }
    return sources.stream()
        .filter(source -> source.name().equals(settings.text(SHOT)))
        .findFirst()
        .orElseThrow(
            () -> new InputException("shot: there is no source '" + settings.text(SHOT) + "'"));
  }

  private static Grid.Ticks axis(Settings settings, int axis, Parameter step) {
    Parameter min = BOUNDS.get(2 * axis);
    Parameter max = BOUNDS.get(2 * axis + 1);
    double length = settings.number(max) - settings.number(min);
    if (length < 0) {
      throw new InputException(max.id() + " is less than " + min.id());
    }
    return new Grid.Ticks(
        settings.number(min),
        settings.number(step),
        (int) (length / settings.number(step) + 1 + 1e-6));
  }
}
