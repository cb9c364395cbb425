package org.ohmbeam.io.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;

/** Reads a survey of emg3d: a value for each source, receiver and frequency. */
record Emg3dSurvey(Reading reading, Hdf5Node survey) {
  /** emg3d takes H from ∇×E = +iωμH, with its time factor exp(+iωt); physics has the other sign. */
  static final double SIGN_OF_H = -1;

  /** A data set of our own, which is 0 where the survey has no row. */
  static final String LISTED = "listed";

  /** We write one receiver for each component of a station. */
  private static final Pattern NAME =
      Pattern.compile("(.*?)(?: ([EH][xyz]))?(?: #\\d+)?", Pattern.DOTALL);

  private record Shot(Source source, Complex moment) {}

  private record Point(Sensor sensor, boolean relative) {}

  DataSet read() {
    List<Optional<Shot>> shots =
        survey.get("sources").children().stream().map(Emg3dSurvey::shot).toList();
    List<Point> points =
        survey.get("receivers").children().stream().map(Emg3dSurvey::point).toList();
    double[] frequencies =
        survey.get("frequencies").children().stream().mapToDouble(f -> f.numbers()[0]).toArray();
    int[] shape = {shots.size(), points.size(), frequencies.length};
    int size = Limits.require((double) shape[0] * shape[1] * shape[2], Limits.DATA, "data");
    Hdf5Node sets = survey.get("data");
    Function<String, Optional<double[][]>> set =
        name ->
            sets.numeric(name)
                .map(
                    node -> {
                      if (!Arrays.equals(node.shape(), shape)) {
                        throw new InputException(
                            "'%s' has the shape %s, but the survey has %s"
                                .formatted(
                                    name, Arrays.toString(node.shape()), Arrays.toString(shape)));
                      }
                      return node.parts();
                    });
    Predicate<String> filled =
        name ->
            set.apply(name)
                .filter(parts -> Arrays.stream(parts[0]).anyMatch(Double::isFinite))
                .isPresent();
    String name =
        reading.choose(
            Options.COLUMN,
            !filled.test("observed") && filled.test("synthetic") ? "synthetic" : "observed");
    double[][] values =
        set.apply(name)
            .orElseThrow(
                () ->
                    new InputException(
                        "there is no data set '%s'; there are %s"
                            .formatted(
                                name, sets.children().stream().map(Hdf5Node::name).toList())));
    reading.note("The values are the %s ones, divided by the source moment.", name);
    Function<String, IntToDoubleFunction> level =
        key -> {
          double[] own =
              set.apply("_" + key)
                  .map(parts -> parts[0])
                  .or(() -> survey.numeric(key).map(Hdf5Node::numbers))
                  .orElse(new double[] {0});
          return n -> own[own.length == size ? n : 0];
        };
    IntToDoubleFunction floor = level.apply("noise_floor");
    IntToDoubleFunction relative = level.apply("relative_error");
    Optional<double[][]> deviation = set.apply("standard_deviation");
    Optional<double[][]> listed = set.apply(LISTED);
    var data = new DataSet.Builder();
    for (int n = 0; n < size; n++) {
      Optional<Shot> shot = shots.get(n / shape[2] / shape[1]);
      Point point = points.get(n / shape[2] % shape[1]);
      var value = new Complex(values[0][n], values[1][n]);
      if (shot.isEmpty()) {
        reading.skip(1, "data of magnetic sources or bent wires");
      } else if (listed.isEmpty() || listed.get()[0][n] != 0) {
        Sensor sensor = point.sensor();
        Receiver own = sensor.receiver();
        Complex moment = shot.get().moment();
        double error =
            deviation.isPresent()
                ? deviation.get()[0][n]
                : Math.hypot(floor.applyAsDouble(n), relative.applyAsDouble(n) * value.abs());
        data.add(
            frequencies[n % shape[2]],
            shot.get().source(),
            point.relative()
                ? new Receiver(
                    own.name(),
                    own.position().plus(shot.get().source().centre()),
                    own.azimuth(),
                    own.dip(),
                    own.roll())
                : own,
            sensor.component(),
            value.isFinite()
                ? value
                    .over(moment)
                    .times(sensor.sign() * (sensor.component().isMagnetic() ? SIGN_OF_H : 1))
                : Complex.NAN,
            error > 0 && error < Double.POSITIVE_INFINITY ? error / moment.abs() : Double.NaN);
      }
    }
    DataSet raw = data.build();
    return DataConventions.imported(
        reading, raw, reading.place("elevation", "m", DataConventions.typical(raw)), "lead", "H");
  }

  /** In the file's frame, where a positive dip is towards its z, which is up. */
  private static Optional<Shot> shot(Hdf5Node node) {
    String kind = node.text(Emg3dFormat.CLASS);
    double[] c = node.get("coordinates").numbers();
    double[][] amperes =
        node.numeric("strength").map(Hdf5Node::parts).orElse(new double[][] {{1}, {0}});
    var strength = new Complex(amperes[0][0], amperes[1][0]);
    String name = key(node).group(1);
    if (!kind.startsWith("TxElectric")) {
      return Optional.empty();
    } else if (!(strength.abs() > 0)) {
      throw new InputException("source '" + name + "' has no strength");
    } else if (c.length == 5) {
      double length =
          kind.endsWith("Point") ? 0 : node.numeric("length").map(n -> n.numbers()[0]).orElse(1.0);
      return Optional.of(
          new Shot(
              new Source(name, new Vec3(c[0], c[1], c[2]), c[3], c[4], length),
              moment(strength, length)));
    } else if (c.length < 6 || c.length % 3 != 0) {
      throw new InputException("source '" + name + "' needs five coordinates, or two points");
    }
    // Six in a row are x1, x2, y1, y2, z1, z2.
    boolean flat = node.get("coordinates").shape().length == 1 && c.length == 6;
    List<Vec3> ends =
        IntStream.range(0, c.length / 3)
            .mapToObj(
                p ->
                    flat
                        ? new Vec3(c[p], c[2 + p], c[4 + p])
                        : new Vec3(c[3 * p], c[3 * p + 1], c[3 * p + 2]))
            .toList();
    Vec3 way = ends.get(ends.size() - 1).minus(ends.get(0));
    double path =
        IntStream.range(1, ends.size())
            .mapToDouble(p -> ends.get(p).minus(ends.get(p - 1)).norm())
            .sum();
    return way.norm() == 0 || path > (1 + 1e-6) * way.norm()
        ? Optional.empty()
        : Optional.of(
            new Shot(
                new Source(
                    name, ends.get(0).plus(way.times(0.5)), way.azimuth(), way.dip(), way.norm()),
                moment(strength, way.norm())));
  }

  /** One that rounding has moved off 1 is put back, so that our own files read back exactly. */
  private static Complex moment(Complex strength, double length) {
    Complex moment = strength.times(length == 0 ? 1 : length);
    return moment.minus(Complex.ONE).abs() < 1e-14 ? Complex.ONE : moment;
  }

  private static Point point(Hdf5Node node) {
    double[] c = node.get("coordinates").numbers();
    if (c.length != 5) {
      throw new InputException("receiver '" + node.name() + "' needs five coordinates");
    }
    Matcher key = key(node);
    boolean magnetic = node.text(Emg3dFormat.CLASS).contains("Magnetic");
    var position = new Vec3(c[0], c[1], c[2]);
    return new Point(
        key.group(2) == null
            ? Sensor.along(key.group(1), position, c[3], c[4], magnetic)
            : Sensor.along(
                key.group(1),
                position,
                c[3],
                c[4],
                Component.of(magnetic, Component.parse(key.group(2)).axis())),
        node.flag("relative"));
  }

  private static Matcher key(Hdf5Node node) {
    Matcher key = NAME.matcher(node.name());
    key.matches();
    return key;
  }
}
