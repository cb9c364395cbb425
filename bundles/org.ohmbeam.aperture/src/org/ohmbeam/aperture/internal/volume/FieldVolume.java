package org.ohmbeam.aperture.internal.volume;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.aperture.internal.areal.Beam;
import org.ohmbeam.aperture.internal.data.Channel;
import org.ohmbeam.aperture.internal.data.Layout;
import org.ohmbeam.aperture.internal.data.Region;
import org.ohmbeam.aperture.internal.data.Shots;
import org.ohmbeam.aperture.internal.data.Simulated;
import org.ohmbeam.aperture.internal.line.Steering;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.provisional.Physics;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.core.result.Table;
import org.ohmbeam.core.spi.Analysis;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * Models E, H and the Poynting vector of one shot or of a steered aperture, on a regular 3D grid.
 */
public final class FieldVolume implements Analysis {
  private static final Parameter APERTURE =
      Parameter.choice(
          "aperture",
          List.of("shot", "line", "areal"),
          "The source: one shot, a line of all shots steered by c1 and c2, or an areal array steered by theta, phi, a-i and a-c.");
  private static final Parameter SHOT =
      Parameter.text(
              "shot",
              "The name of the source, if the aperture is one shot; by default the middle one.")
          .referringTo(Parameter.Referent.SOURCE);
  private static final Parameter RESISTIVITY =
      Parameter.number(
              "resistivity",
              "Ω·m",
              1e-3,
              1e8,
              "The resistivity whose skin depth scales the weights; by default 0.3 for a line and 1 for an area.")
          .inGroup("Steering");
  private static final Parameter FREQUENCY =
      Parameter.number(
          "frequency",
          "Hz",
          1e-9,
          1e7,
          "The frequency to model; by default the simulation's first.");
  private static final Parameter COMPONENT =
      Parameter.choice(
              "component",
              Stream.of(Component.values()).map(Component::name).toList(),
              "The component to draw; the table has all six.")
          .inGroup("Drawing");
  private static final List<Parameter> BOUNDS =
      Stream.of("x-min", "x-max", "y-min", "y-max", "z-min", "z-max")
          .map(
              id ->
                  Parameter.number(id, "m", -1e8, 1e8, "A bound of the volume.")
                      .mandatory()
                      .inGroup("Volume"))
          .toList();
  private static final Parameter STEP =
      Parameter.number("step", "m", 0.01, 1e6, "The lateral spacing of the points.")
          .orElse(500)
          .labelled("Lateral step")
          .inGroup("Volume");
  private static final Parameter Z_STEP =
      Parameter.number("z-step", "m", 0.01, 1e6, "The vertical spacing of the points.")
          .orElse(200)
          .labelled("Vertical step")
          .inGroup("Volume");
  private static final List<Parameter> SLICES =
      Stream.of("x", "y", "z")
          .map(
              axis ->
                  Parameter.number(
                          "slice-" + axis,
                          "m",
                          -1e8,
                          1e8,
                          "Where to slice; by default through the source, or half way down.")
                      .inGroup("Drawing"))
          .toList();
  private static final Parameter FLOW =
      Parameter.choice("flow", List.of("down", "up", "all"), "Which Poynting vectors to draw.")
          .labelled("Flow to draw")
          .inGroup("Drawing");
  private static final Parameter SCATTERED =
      Parameter.flag(
              "scattered",
              false,
              "Draw the flux of the scattered field, which is the field minus that over the layers alone.")
          .labelled("Scattered field")
          .inGroup("Drawing");

  /** At most this many rows are simulated at a time, to bound the memory. */
  private static final int MOST_ROWS = 6_000_000;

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
            List.of(Simulated.DATA, Simulated.EARTH, APERTURE, SHOT, FREQUENCY, COMPONENT),
            BOUNDS,
            List.of(STEP, Z_STEP),
            SLICES,
            List.of(FLOW, SCATTERED),
            Stream.concat(Stream.of(Steering.C1, Steering.C2), Beam.PARAMETERS.stream())
                .map(parameter -> parameter.inGroup("Steering"))
                .toList(),
            List.of(RESISTIVITY),
            Shots.PARAMETERS)
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public Results run(Settings settings, Inputs inputs, Progress progress) {
    Simulated simulated = Simulated.of(settings, inputs, progress.part(0, 0.1));
    Earth earth = simulated.earth();
    Survey survey = simulated.survey();
    double frequency = settings.number(FREQUENCY, survey.frequency(0));
    var shots =
        new Shots(
            survey, settings, settings.text(APERTURE).equals("line") ? Layout.LINE : Layout.AREAL);
    boolean single = settings.text(APERTURE).equals("shot");
    if (!single && settings.has(SHOT)) {
      throw new InputException(
          "shot names one source, but the aperture sums all; choose those with first-shot and last-shot");
    }
    int[] used = single ? new int[] {shot(shots, settings)} : shots.indices().toArray();
    List<Source> sources = Arrays.stream(used).mapToObj(shots::source).toList();
    List<Values> weights = plainAndSteered(shots, used, single, frequency, settings);
    var grid =
        new PointGrid(axis(settings, 0, STEP), axis(settings, 1, STEP), axis(settings, 2, Z_STEP));
    var points = new Points(grid, sources, frequency, inputs);
    List<VolumeField> total = points.sums(earth, weights, progress.part(0.1, 0.9));
    List<VolumeField> plain = points.sums(earth.withoutBodies(), weights, progress.part(0.9, 1));

    VolumeField field = total.get(1);

    List<Slice> slices = slices(grid, sources, settings, progress);

    var figures =
        new FieldFigures(
            earth,
            sources.stream().map(Source::centre).toList(),
            single ? "Shot " + sources.get(0).name() : used.length + " steered shots",
            new Channel(frequency, Component.parse(settings.text(COMPONENT))));
    return new Results(
        Optional.empty(),
        List.of(),
        List.of(
            figures.amplitudes(List.of(slices.get(1), slices.get(2)), field, plain.get(1)),
            figures.poynting(
                List.of(slices.get(1), slices.get(0)),
                flows(total, plain, single, settings),
                settings.text(FLOW),
                settings.flag(SCATTERED))),
        List.of(table(grid, frequency, field)),
        Map.of());
  }

  /**
   * The unsteered weights and then the steered ones, each of length 1 and with the shots'
   * polarities.
   */
  private static List<Values> plainAndSteered(
      Shots shots, int[] used, boolean single, double frequency, Settings settings) {
    Values signs = Values.of(used, s -> new Complex(single ? 1 : shots.polarity(s), 0));
    Values steering = single ? signs : weights(shots, used, frequency, settings);
    return List.of(
        signs.unit(), Values.of(used.length, j -> steering.get(j).times(signs.get(j))).unit());
  }

  private static Table table(PointGrid grid, double frequency, VolumeField field) {
    var table = new Table.Builder().number("frequency", p -> frequency).position("", grid::point);
    for (Component component : Component.values()) {
      table.complex(component + "_", p -> field.at(p, component));
    }
    table
        .value("Px", p -> field.poynting(p).x())
        .value("Py", p -> field.poynting(p).y())
        .value("Pz", p -> field.poynting(p).z());
    return table.build("fields", grid.size());
  }

  /** The slices across x, y and z. Warns if one is not where it was asked for. */
  private static List<Slice> slices(
      PointGrid grid, List<Source> sources, Settings settings, Progress progress) {
    Vec3 middle = sources.get((sources.size() - 1) / 2).centre();
    var slices = new ArrayList<Slice>();
    for (int axis = 0; axis < 3; axis++) {
      Parameter asked = SLICES.get(axis);
      double position =
          settings.number(asked, axis == 2 ? grid.z().cells().centre() : middle.get(axis));
      var slice = new Slice(grid, axis, position);
      if (settings.has(asked) && Math.abs(position - slice.position()) > 0.5) {
        progress.warn(
            asked.id() + ": the nearest plane of points is drawn, at " + slice.place() + ".");
      }
      slices.add(slice);
    }
    return slices;
  }

  /** The fields whose Poynting vectors are drawn, by the titles of their panels. */
  private static Map<String, VolumeField> flows(
      List<VolumeField> total, List<VolumeField> plain, boolean single, Settings settings) {
    Map<String, VolumeField> flows = new LinkedHashMap<>();
    for (int w = single ? 1 : 0; w < 2; w++) {
      flows.put(
          single ? "Section" : w == 0 ? "Unsteered" : "Steered",
          new VolumeField(
              total
                  .get(w)
                  .values()
                  .plus(settings.flag(SCATTERED) ? -1 : 0, plain.get(w).values())));
    }
    return flows;
  }

  /** Models the shots with a receiver of all six components at each point of the grid. */
  private record Points(PointGrid grid, List<Source> sources, double frequency, Inputs inputs) {
    /**
     * The summed field for each vector of weights. It is NaN at a point on a source, where the
     * field is infinite.
     */
    List<VolumeField> sums(Earth earth, List<Values> weights, Progress progress) {
      List<VolumeField> sums =
          weights.stream().map(w -> new VolumeField(Values.zeros(6 * grid.size()))).toList();
      int batch = Math.max(1, MOST_ROWS / 6 / sources.size());
      for (int from = 0; from < grid.size(); from += batch) {
        int to = Math.min(grid.size(), from + batch);
        var rows = new Survey.Builder();
        IntStream.Builder slots = IntStream.builder();
        for (int slot = 6 * from; slot < 6 * to; slot++) {
          var receiver = new Receiver("P" + (slot / 6 + 1), grid.point(slot / 6));
          if (sources.stream().anyMatch(source -> source.distanceTo(receiver.position()) < 1e-3)) {
            for (VolumeField sum : sums) {
              sum.values().add(slot, Complex.NAN);
            }
          } else {
            Component component = Component.values()[slot % 6];
            sources.forEach(source -> rows.add(frequency, source, receiver, component));
            slots.add(slot);
          }
        }
        DataSet data =
            inputs.simulate(
                earth,
                rows.build(),
                progress.part(from / (double) grid.size(), to / (double) grid.size()));
        int[] filled = slots.build().toArray();
        for (int row = 0; row < data.size(); row++) {
          for (int w = 0; w < weights.size(); w++) {
            sums.get(w)
                .values()
                .add(
                    filled[row / sources.size()],
                    weights.get(w).get(row % sources.size()).times(data.value(row)));
          }
        }
      }
      return sums;
    }
  }

  private static Values weights(Shots shots, int[] used, double frequency, Settings settings) {
    if (settings.text(APERTURE).equals("areal")) {
      return Beam.of(settings, settings.number(RESISTIVITY, 1)).weights(shots, used, frequency);
    }
    var steering =
        new Steering(
            settings.number(Steering.C1),
            settings.number(Steering.C2),
            settings.number(RESISTIVITY, 0.3),
            false,
            false);
    double skinDepth = Physics.skinDepth(steering.resistivity(), frequency);
    return Values.of(
        used, s -> steering.weight(Math.abs(shots.along(s) - shots.end(false)) / skinDepth));
  }

  private static int shot(Shots shots, Settings settings) {
    int[] all = shots.indices().toArray();
    return !settings.has(SHOT)
        ? all[(all.length - 1) / 2]
        : shots
            .indices()
            .filter(s -> shots.source(s).name().equals(settings.text(SHOT)))
            .findFirst()
            .orElseThrow(
                () -> new InputException("shot: there is no source '" + settings.text(SHOT) + "'"));
  }

  private static PointGrid.Ticks axis(Settings settings, int axis, Parameter step) {
    return PointGrid.Ticks.over(
        Region.side(settings, BOUNDS.get(2 * axis), BOUNDS.get(2 * axis + 1)),
        settings.number(step));
  }
}
