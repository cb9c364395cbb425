package org.ohmbeam.aperture.internal.sweep;

import java.util.List;
import java.util.function.UnaryOperator;
import org.ohmbeam.aperture.internal.data.Comparison;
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
import org.ohmbeam.core.earth.Prism;
import org.ohmbeam.core.earth.Shape;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * One case of a sweep: an earth, its survey and the target in it.
 *
 * @param target the name of the body that is sought; empty for all bodies
 */
record Case(Earth earth, Survey survey, String target) {
  static final Parameter TARGET =
      Parameter.text("target", "The name of the body that is sought; by default all bodies are.")
          .referringTo(Parameter.Referent.BODY);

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

  /** Models the survey with and without the target. */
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

  /** This case with the target shifted by a vector, in metres. */
  Case moved(Vec3 shift) {
    return withTargets(body -> moved(body, shift));
  }

  private static Body moved(Body body, Vec3 shift) {
    if (body.shape() instanceof Cube) {
      // A cube may hold cells of air and water, which must not move with the rock.
      throw cannotReshape(body);
    }
    return new Body(body.name(), body.shape().moved(shift), body.resistivity());
  }

  /** Widens a body about its middle and thickens it downwards from its top, by these factors. */
  static Body resized(Body body, double widening, double thickening) {
    if (widening == 1 && thickening == 1) {
      return body;
    }
    Shape shape = body.shape();
    double top = shape.depths().min();
    var depths = new Interval(top, top + thickening * shape.depths().length());
    UnaryOperator<Box> box =
        b -> new Box(stretched(b.x(), widening), stretched(b.y(), widening), depths, b.azimuth());
    Shape changed;
    if (shape instanceof Box own) {
      changed = box.apply(own);
    } else if (shape instanceof Ellipsoid own) {
      changed = new Ellipsoid(box.apply(own.bounds()));
    } else if (shape instanceof Prism own) {
      Vec3 middle =
          own.outline().stream()
              .reduce(new Vec3(0, 0, 0), Vec3::plus)
              .times(1.0 / own.outline().size());
      changed =
          new Prism(
              own.corners().stream()
                  .map(c -> middle.plus(c.minus(middle).times(widening)))
                  .toList(),
              depths,
              own.azimuth());
    } else {
      throw cannotReshape(body);
    }
    return new Body(body.name(), changed, body.resistivity());
  }

  private static InputException cannotReshape(Body body) {
    return new InputException(
        "body '" + body.name() + "' is made of cells or surfaces, and cannot be reshaped");
  }

  /** This case at one frequency, in Hz. It keeps the rows of the survey's first frequency. */
  Case atFrequency(double frequency) {
    var rows = new Survey.Builder();
    for (int row : survey.rowsByFrequency()[0]) {
      rows.add(frequency, survey.source(row), survey.receiver(row), survey.component(row));
    }
    return new Case(earth, rows.build(), target);
  }

  /**
   * This case with the seabed at another depth, in metres. The rock and its bodies move with the
   * seabed, and so do the stations in the lower half of the water or below it.
   */
  Case underWater(double depth) {
    if (!earth.isMarine() || seabed() <= 0 || !earth.isFlat()) {
      throw new InputException(
          earth.isFlat()
              ? "the earth has no sea whose depth could vary"
              : "the water depth can vary only over level layers");
    }
    double down = depth - seabed();
    Earth lowered =
        earth.withLayers(
            n -> {
              Layer layer = earth.layers().get(n);
              return n < earth.firstRock() ? layer : layer.withTop(layer.top() + down);
            });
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
            lowered.layers(),
            earth.bodies().stream().map(b -> moved(b, new Vec3(0, 0, down))).toList()),
        survey.withStations(
            source -> source.movedTo(place.apply(source.centre())),
            receiver -> receiver.movedTo(place.apply(receiver.position()))),
        target);
  }

  private boolean isTarget(Body body) {
    return !(body.shape() instanceof Cube) && (target.isEmpty() || body.name().equals(target));
  }

  private static Interval stretched(Interval side, double factor) {
    double centre = side.centre();
    return new Interval(centre, centre).widened(factor * side.length() / 2);
  }
}
