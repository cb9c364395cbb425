package org.ohmbeam.aperture.internal.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.ohmbeam.aperture.internal.data.Comparison;
import org.ohmbeam.aperture.internal.data.Levelling;
import org.ohmbeam.aperture.internal.data.Simulated;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Ellipsoid;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Lens;
import org.ohmbeam.core.earth.Prism;
import org.ohmbeam.core.earth.Shape;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * An earth with its survey, which a sweep varies.
 *
 * @param target the name of the body that is sought; empty for all bodies
 */
record Case(Earth earth, Survey survey, String target) {
  static final Parameter TARGET =
      Parameter.text("target", "The name of the body that is sought; by default all bodies are.");

  static Case of(Settings settings, Inputs inputs, Progress progress) {
    Simulated simulated = Simulated.of(settings, inputs, progress);
    var given = new Case(simulated.earth(), simulated.survey(), settings.text(TARGET));
    if (given.targets().isEmpty()) {
      throw new InputException(
          settings.has(TARGET)
              ? "target: there is no body '" + given.target + "'"
              : "the earth has no body to seek");
    }
    return given;
  }

  /** The earth without the target. */
  Earth wet() {
    return new Earth(
        earth.layers(), earth.bodies().stream().filter(body -> !isTarget(body)).toList());
  }

  Comparison compared(Settings settings, Inputs inputs, Progress progress) {
    return Comparison.modelled(earth, wet(), survey, settings, inputs, progress);
  }

  List<Body> targets() {
    return earth.bodies().stream().filter(this::isTarget).toList();
  }

  /** The depth at which the rock starts; zero if there is only rock. */
  double seabed() {
    double top = earth.layers().get(earth.firstRock()).top();
    return Double.isFinite(top) ? top : 0;
  }

  Case withEarth(Earth other) {
    return new Case(other, survey, target);
  }

  Case withTargets(UnaryOperator<Body> change) {
    return withEarth(
        new Earth(
            earth.layers(),
            earth.bodies().stream()
                .map(body -> isTarget(body) ? change.apply(body) : body)
                .toList()));
  }

  Case moved(Vec3 shift) {
    return withTargets(body -> reshaped(body, shift, 1, 1));
  }

  /** A body moved, widened about its middle, and thickened downwards. */
  static Body reshaped(Body body, Vec3 shift, double widening, double thickening) {
    Shape shape = body.shape();
    if (shape instanceof Cube || shape instanceof Lens && (widening != 1 || thickening != 1)) {
      throw new InputException(
          "body '" + body.name() + "' is made of cells or surfaces, and cannot be reshaped");
    }
    if (shape instanceof Lens lens) {
      return new Body(
          body.name(),
          new Lens(lens.top().moved(shift), lens.bottom().moved(shift)),
          body.resistivity());
    }
    double top = shape.depths().min() + shift.z();
    var depths = new Interval(top, top + thickening * shape.depths().length());
    Function<Box, Box> box =
        b ->
            new Box(
                stretched(b.x(), shift.x(), widening),
                stretched(b.y(), shift.y(), widening),
                depths,
                b.azimuth());
    Shape changed;
    if (shape instanceof Box own) {
      changed = box.apply(own);
    } else if (shape instanceof Ellipsoid own) {
      changed = new Ellipsoid(box.apply(own.bounds()));
    } else {
      Vec3 middle =
          shape.outline().stream()
              .reduce(new Vec3(0, 0, 0), Vec3::plus)
              .times(1.0 / shape.outline().size());
      changed =
          new Prism(
              shape.outline().stream()
                  .map(c -> middle.plus(shift).plus(c.minus(middle).times(widening)))
                  .toList(),
              depths,
              0);
    }
    return new Body(body.name(), changed, body.resistivity());
  }

  /** The rows that have the survey's first frequency, at this one. */
  Case atFrequency(double frequency) {
    var rows = new Survey.Builder();
    for (int row : survey.rowsByFrequency()[0]) {
      rows.add(frequency, survey.source(row), survey.receiver(row), survey.component(row));
    }
    return new Case(earth, rows.build(), target);
  }

  /** The rock moves as a whole, and so do the stations in the lower half of the water. */
  Case underWater(double depth) {
    if (seabed() <= 0 || !earth.isFlat()) {
      throw new InputException(
          earth.isFlat()
              ? "the earth has no sea whose depth could vary"
              : "the water depth can vary only over level layers");
    }
    double down = depth - seabed();
    var layers = new ArrayList<>(earth.layers().subList(0, earth.firstRock()));
    for (Layer layer : earth.layers().subList(earth.firstRock(), earth.layers().size())) {
      layers.add(new Layer(layer.name(), layer.top() + down, layer.resistivity()));
    }
    UnaryOperator<Vec3> place =
        point -> {
          var moved =
              new Vec3(
                  point.x(),
                  point.y(),
                  point.z() > seabed() / 2 ? point.z() - seabed() + depth : point.z());
          if (point.z() > 0 && point.z() < seabed() && (moved.z() <= 0 || moved.z() >= depth)) {
            throw new InputException(
                "a station towed at " + Numbers.brief(point.z()) + " m would not be in the water");
          }
          return moved;
        };

    return new Case(
        new Earth(
            layers,
            earth.bodies().stream().map(b -> reshaped(b, new Vec3(0, 0, down), 1, 1)).toList()),
        Levelling.moved(survey, place),
        target);
  }

  private boolean isTarget(Body body) {
    return !(body.shape() instanceof Cube) && (target.isEmpty() || body.name().equals(target));
  }

  private static Interval stretched(Interval side, double shift, double factor) {
    double centre = side.centre() + shift;
    return new Interval(centre, centre).widened(factor * side.length() / 2);
  }
}
