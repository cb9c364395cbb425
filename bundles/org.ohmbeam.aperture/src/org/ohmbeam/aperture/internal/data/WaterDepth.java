package org.ohmbeam.aperture.internal.data;

import java.util.List;
import java.util.function.Function;
import org.ohmbeam.aperture.internal.error.ErrorModel;
import org.ohmbeam.aperture.internal.provisional.Cause;
import org.ohmbeam.aperture.internal.provisional.Loadings;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * How much a water depth unlike the reference's can change the field, mostly through the air wave.
 * It is modelled with air, sea and uniform sediment under a flat seabed. That is too crude to
 * correct the data with, so only the size of the effect is used, as an uncertainty.
 */
final class WaterDepth {
  static final Parameter ALLOW =
      Parameter.flag(
          "water-depth",
          true,
          "Count the modelled effect of a water depth unlike the reference's as a background error.");
  static final Parameter SEDIMENT =
      Parameter.number("sediment-resistivity", "Ω·m", 0.1, 1e4, "The sediment in that model.")
          .orElse(2);

  private static final Resistivity SEA = Resistivity.isotropic(0.3);

  private final Survey survey;
  private final Shots shots;
  private final boolean allowed;
  private final double sediment;
  private final Inputs inputs;
  private final Progress progress;

  WaterDepth(Survey survey, Shots shots, Settings settings, Inputs inputs, Progress progress) {
    this.survey = survey;
    this.shots = shots;
    this.inputs = inputs;
    this.progress = progress.part(0, 0);
    allowed = settings.flag(ALLOW);
    sediment = settings.number(SEDIMENT);
  }

  /** Adds the effect for each gather whose depth differs from that of its reference. */
  void addTo(
      ErrorModel errors,
      List<ReceiverGather> gathers,
      Function<ReceiverGather, ReceiverGather> reference,
      Values background) {
    List<ReceiverGather> unlike =
        gathers.stream().filter(g -> differs(g, reference.apply(g))).toList();
    if (unlike.isEmpty()) {
      return;
    }
    Values shape = Values.zeros(survey.size());
    for (ReceiverGather gather : unlike) {
      double[] effect = effect(gather, reference.apply(gather));
      for (int k = 0; k < effect.length; k++) {
        int row = gather.rows()[k];
        shape.add(row, background.get(row).times(effect[k]));
      }
    }
    errors.addSlack(
        new Cause(
            Cause.Kind.EARTH,
            "the effect of water depth",
            "",
            "a reference at the same depth, or an earth as the background"),
        shape,
        Loadings.byGroup(survey.size(), survey::receiverIndex));
  }

  /** Whether the two lie under different depths of water. Stations at sea level are on land. */
  private boolean differs(ReceiverGather gather, ReceiverGather reference) {
    double here = gather.receiver().position().z();
    double there = reference.receiver().position().z();
    return allowed && Math.abs(here - there) >= 0.5 && Math.min(here, there) > 1;
  }

  /**
   * The relative change of the field from the reference's depth to the gather's, for each of its
   * rows.
   */
  private double[] effect(ReceiverGather gather, ReceiverGather reference) {
    double[] effect = new double[gather.rows().length];
    DataSet here = model(gather, gather.receiver().position());
    DataSet there = model(gather, reference.receiver().position());
    for (int k = 0; k < effect.length; k++) {
      // The larger of the two is the yardstick, since the model's nulls are not the earth's.
      double size = Math.max(here.value(k).abs(), there.value(k).abs());
      effect[k] = size > 0 ? here.value(k).minus(there.value(k)).abs() / size : 0;
    }
    return effect;
  }

  /**
   * The gather's shots over a seabed as deep as the site, towed as deep as the shot nearest to it.
   */
  private DataSet model(ReceiverGather gather, Vec3 site) {
    double nearest = site.z() - shots.heightOver(site);
    var towDepth = new Vec3(0, 0, Math.max(0, Math.min(nearest, site.z() - 1)));
    Receiver own = gather.receiver();
    Vec3 seabed = new Vec3(own.position().x(), own.position().y(), site.z());
    var receiver = own.movedTo(seabed);
    var rows = new Survey.Builder();
    for (int row : gather.rows()) {
      Source shot = survey.source(row);
      var dipole =
          (shot.isStraight() ? new Source(shot.name(), shot.centre(), shot.azimuth(), 0, 0) : shot)
              .movedTo(shot.centre().horizontal().plus(towDepth));
      rows.add(gather.channel().frequency(), dipole, receiver, gather.channel().component());
    }
    List<Layer> layers =
        List.of(
            new Layer("air", Double.NEGATIVE_INFINITY, Resistivity.isotropic(1e8)),
            new Layer("sea", 0, SEA),
            new Layer("sediment", site.z(), Resistivity.isotropic(sediment)).as(Layer.Role.ROCK));
    return inputs.simulate(new Earth(layers, List.of()), rows.build(), progress);
  }
}
