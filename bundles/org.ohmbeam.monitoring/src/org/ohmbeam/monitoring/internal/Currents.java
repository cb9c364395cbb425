package org.ohmbeam.monitoring.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.core.spi.Analysis;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * Draws the current density J = σE in the vertical section along a source. It shows which currents
 * illuminate a target (Wirianto 2012, §6.3).
 */
public final class Currents implements Analysis {
  private static final Parameter DATA =
      Parameter.data("data", "The simulation whose earth and source are used.").mandatory();
  private static final Parameter SOURCE =
      Parameter.text("source", "The source's name; by default the first.")
          .referringTo(Parameter.Referent.SOURCE);
  private static final Parameter FREQUENCY =
      Parameter.number(
          "frequency", "Hz", 1e-6, 1e7, "The frequency to model; by default the survey's first.");
  private static final Parameter LENGTH =
      Parameter.number("length", "m", 1, 1e6, "How far the section reaches from the source.")
          .orElse(6000);
  private static final Parameter DEPTH =
      Parameter.number("depth", "m", 1, 1e6, "How far the section reaches below the ground.")
          .orElse(2000);
  private static final Parameter AIR =
      Parameter.flag(
              "air",
              true,
              "If false, the air is replaced by the layer below it, so that there is no air wave.")
          .labelled("Include the air");

  @Override
  public String id() {
    return "currents";
  }

  @Override
  public String title() {
    return "Current density in a section";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(DATA, SOURCE, FREQUENCY, LENGTH, DEPTH, AIR);
  }

  @Override
  public Results run(Settings settings, Inputs inputs, Progress progress) {
    String name = settings.text(DATA);
    Earth whole =
        inputs
            .earth(name)
            .orElseThrow(() -> new InputException("data: '" + name + "' has no earth"));
    Survey given = inputs.data(name, progress.part(0, 0.1)).survey();
    Source source =
        given.sources().stream()
            .filter(s -> !settings.has(SOURCE) || s.name().equals(settings.text(SOURCE)))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        "source: there is none called '" + settings.text(SOURCE) + "'"));
    Earth earth = settings.flag(AIR) ? whole : withoutAir(whole);
    double ground = whole.groundAt(source.centre().x(), source.centre().y());
    var section =
        new CurrentSection(
            source, settings.number(LENGTH), new Interval(ground, ground + settings.number(DEPTH)));
    double frequency = settings.number(FREQUENCY, given.frequency(0));
    DataSet field = inputs.simulate(earth, section.survey(frequency), progress.part(0.1, 1));
    return new Results(
        Optional.empty(),
        List.of(),
        List.of(section.figure(earth, field)),
        List.of(section.table(earth, field)),
        Map.of());
  }

  /** Replaces the air by the water or the rock below it, which removes the air wave. */
  private static Earth withoutAir(Earth earth) {
    int below = 0;
    while (below < earth.firstRock() && earth.roleOf(below) == Layer.Role.AIR) {
      below++;
    }
    var layers = new ArrayList<>(earth.layers());
    for (int n = 0; n < below; n++) {
      layers.set(
          n,
          layers.get(n).as(earth.roleOf(below)).withResistivity(layers.get(below).resistivity()));
    }
    return new Earth(layers, earth.bodies());
  }
}
