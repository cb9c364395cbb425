package org.ohmbeam.aperture.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.core.spi.Analysis;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * An aperture that slides along each receiver's gather, steered towards the receiver (Fan 2010,
 * §5.3.5). Windows that are incomplete or pass over the receiver are skipped.
 */
public final class SlidingAperture implements Analysis {
  private static final Parameter LENGTH =
      Parameter.number("length", "m", 1, 1e6, "The length of the aperture.")
          .orElse(4000)
          .withSlider(500, 8000);
  private static final Parameter RECEIVER =
      Parameter.text(
          "receiver",
          "The receiver whose gather is drawn; by default that with the strongest anomaly.");
  private static final Parameter OFFSET =
      Parameter.number(
          "offset",
          "m",
          -1e6,
          1e6,
          "The signed offset of the curves along the line; by default that of the strongest anomaly.");

  /** A window may lack a shot here and there, but no stretch longer than this many spacings. */
  private static final double WIDEST_GAP = 2.5;

  @Override
  public String id() {
    return "sliding";
  }

  @Override
  public String title() {
    return "Sliding line aperture";
  }

  @Override
  public List<Parameter> parameters() {
    return Steered.parameters(LENGTH, RECEIVER, OFFSET);
  }

  @Override
  public Results run(Settings settings, Inputs inputs, Progress progress) {
    Comparison comparison = Comparison.of(settings, inputs, progress.part(0, 0.6));
    TowLine line = comparison.line();
    line.requireStraight();
    var windows = new ArrayList<Window>();
    for (Gather gather : comparison.gathers()) {
      slide(line, gather, settings, windows);
    }
    if (windows.isEmpty()) {
      throw new InputException(
          "no gather has %s m of unbroken shots, %s m apart, to one side of its receiver; shorten the length"
              .formatted(settings.text(LENGTH), Numbers.rounded(line.spacing(), 3)));
    }
    var steered = new Steered(comparison, windows, settings, progress.part(0.6, 1));
    var sections = new ArrayList<Figure>();
    var gathers = new ArrayList<Figure>();
    for (Channel channel : comparison.channels()) {
      List<Response> responses = steered.on(channel);
      if (!responses.isEmpty()) {
        Response strongest =
            steered.strongest(responses, Response.Kind.STEERED).orElse(responses.get(0));
        sections.add(
            new Sections(steered, responses)
                .figure(settings.number(OFFSET, strongest.offset(line))));
        String name =
            settings.has(RECEIVER) ? settings.text(RECEIVER) : strongest.receiver().name();
        List<Response> gather =
            responses.stream().filter(r -> r.receiver().name().equals(name)).toList();
        if (!gather.isEmpty()) {
          gathers.add(
              new Curves(
                      steered,
                      gather,
                      "Offset of the aperture's centre",
                      r -> r.offset(line) / 1000,
                      List.of())
                  .figure("gather-" + channel.id(), "Gather of " + name + ": " + channel));
        }
      }
    }
    if (gathers.isEmpty()) {
      throw new InputException(
          "receiver: '"
              + settings.text(RECEIVER)
              + "' has no complete aperture, or does not exist");
    }
    sections.addAll(gathers);
    IntFunction<Vec3> centre = row -> line.pointAt(steered.responses.get(row).window().centre());
    return steered.results(
        sections,
        table ->
            table
                .number("aperture_x", row -> centre.apply(row).x())
                .number("aperture_y", row -> centre.apply(row).y())
                .number("offset", row -> steered.responses.get(row).offset(line))
                .number("midpoint", row -> steered.responses.get(row).midpoint(line)));
  }

  /** N shots stand for N spacings, so they span the length less one spacing. */
  private static void slide(TowLine line, Gather gather, Settings settings, List<Window> windows) {
    double[] along = Arrays.stream(gather.shots).mapToDouble(line::along).toArray();
    double spacing = line.spacing();
    double span = Math.max(0, settings.number(LENGTH) - spacing);
    double station = line.along(gather.receiver.position());
    for (int from = 0; from < along.length; from++) {
      int last = from;
      while (last + 1 < along.length
          && along[last + 1] - along[from] <= span + spacing / 2
          && along[last + 1] - along[last] <= WIDEST_GAP * spacing) {
        last++;
      }
      boolean complete = along[last] - along[from] > span - 0.51 * spacing;
      boolean before = along[last] < station;
      if (complete && (before || along[from] > station)) {
        double far = along[before ? from : last];
        double near = along[before ? last : from];
        windows.add(
            Window.of(line, gather, from, last + 1, far, near, settings.number(Window.MASK)));
      }
    }
  }
}
