package org.ohmbeam.io.internal.emg3d;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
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
import org.ohmbeam.core.internal.provisional.Physics;
import org.ohmbeam.io.internal.DataConventions;
import org.ohmbeam.io.internal.FormatParameters;
import org.ohmbeam.io.internal.Limits;
import org.ohmbeam.io.internal.Reading;
import org.ohmbeam.io.internal.Sensor;

/** Reads a survey of emg3d: a value for each source, receiver and frequency. */
record Emg3dSurvey(Reading reading, SavedNode survey) {
  /**
   * The factor between emg3d's H and ours. emg3d takes H from ∇×E = +iωμH, whereas Faraday's law
   * with its time factor exp(+iωt) has a minus sign.
   */
  static final double SIGN_OF_H = -1;

  /**
   * The name of a data set that Ohmbeam adds. It is 0 for each combination of source, receiver and
   * frequency that the survey lacks.
   */
  static final String LISTED = "listed";

  /**
   * Splits a name such as "R1 Ex #2". Ohmbeam writes one receiver for each component of a station,
   * and numbers names that repeat.
   */
  private static final Pattern NAME =
      Pattern.compile("(.*?)(?: ([EH][xyz]))?(?: #\\d+)?", Pattern.DOTALL);

  /**
   * A source with the factor by which its values are divided, and with the point that emg3d calls
   * its centre.
   *
   * @param magneticCurrent whether the strength is a magnetic current, iωμ₀ times the moment, as
   *     for TxMagneticPoint
   */
  private record Shot(Source source, Complex strength, Vec3 centre, boolean magneticCurrent) {
    Complex moment(double frequency) {
      return magneticCurrent
          ? strength.over(new Complex(0, 2 * Math.PI * frequency * Physics.MU0))
          : strength;
    }
  }

  /** A receiver of emg3d, whose position may be relative to the centre of each source. */
  private record Point(Sensor sensor, boolean relative) {
    Receiver receiverFor(Shot shot) {
      Receiver own = sensor.receiver();
      return relative ? own.movedTo(own.position().plus(shot.centre())) : own;
    }

    /** The factor that gives a value the sign of this receiver's component. */
    double sign() {
      return sensor.sign() * (sensor.component().isMagnetic() ? SIGN_OF_H : 1);
    }
  }

  DataSet read() {
    List<Shot> shots = survey.get("sources").children().stream().map(Emg3dSurvey::shot).toList();
    List<Point> points =
        survey.get("receivers").children().stream().map(Emg3dSurvey::point).toList();
    double[] frequencies =
        survey.get("frequencies").children().stream().mapToDouble(f -> f.numbers()[0]).toArray();
    int[] shape = {shots.size(), points.size(), frequencies.length};
    int size = Limits.require((double) shape[0] * shape[1] * shape[2], Limits.DATA, "data");
    double[][] values = values(shape);
    IntToDoubleFunction errors = errors(values, shape);
    Optional<double[][]> listed = dataSet(LISTED, shape);
    var data = new DataSet.Builder();
    for (int n = 0; n < size; n++) {
      Shot shot = shots.get(n / shape[2] / shape[1]);
      Point point = points.get(n / shape[2] % shape[1]);
      var value = new Complex(values[0][n], values[1][n]);
      if (listed.isEmpty() || listed.get()[0][n] != 0) {
        Complex moment = shot.moment(frequencies[n % shape[2]]);
        double error = errors.applyAsDouble(n);
        data.add(
            frequencies[n % shape[2]],
            shot.source(),
            point.receiverFor(shot),
            point.sensor().component(),
            value.isFinite() ? value.over(moment).times(point.sign()) : Complex.NAN,
            error > 0 && error < Double.POSITIVE_INFINITY ? error / moment.abs() : Double.NaN);
      }
    }
    DataSet raw = data.build();
    return DataConventions.imported(
        reading, raw, reading.place("elevation", "m", DataConventions.typical(raw)), "lead", "H");
  }

  /**
   * The data set that the user chose. By default it is the observed one, unless only the synthetic
   * one has values.
   */
  private double[][] values(int[] shape) {
    Predicate<String> filled =
        name ->
            dataSet(name, shape)
                .filter(parts -> Arrays.stream(parts[0]).anyMatch(Double::isFinite))
                .isPresent();
    String name =
        reading.choose(
            FormatParameters.COLUMN,
            !filled.test("observed") && filled.test("synthetic") ? "synthetic" : "observed");
    Optional<double[][]> values = dataSet(name, shape);
    if (values.isEmpty()) {
      throw new InputException(
          "there is no data set '%s'; there are %s"
              .formatted(
                  name, survey.get("data").children().stream().map(SavedNode::name).toList()));
    }
    reading.note("The values are the %s ones, divided by the source moment.", name);
    return values.get();
  }

  /**
   * The standard deviation of each value: the file's own, or else √(floor² + (relative error ×
   * amplitude)²).
   */
  private IntToDoubleFunction errors(double[][] values, int[] shape) {
    IntToDoubleFunction floor = noiseLevel("noise_floor", shape);
    IntToDoubleFunction relative = noiseLevel("relative_error", shape);
    Optional<double[][]> deviation = dataSet("standard_deviation", shape);
    return n ->
        deviation.isPresent()
            ? deviation.get()[0][n]
            : Math.hypot(
                floor.applyAsDouble(n),
                relative.applyAsDouble(n) * new Complex(values[0][n], values[1][n]).abs());
  }

  /** A level of noise, which emg3d stores either for each datum or once for the whole survey. */
  private IntToDoubleFunction noiseLevel(String key, int[] shape) {
    double[] own =
        dataSet("_" + key, shape)
            .map(parts -> parts[0])
            .or(() -> survey.numeric(key).map(SavedNode::numbers))
            .orElse(new double[] {0});
    boolean forEach = own.length == shape[0] * shape[1] * shape[2];
    return n -> own[forEach ? n : 0];
  }

  /** The real and imaginary parts of a data set, which must have the survey's shape. */
  private Optional<double[][]> dataSet(String name, int[] shape) {
    Optional<SavedNode> node = survey.get("data").numeric(name);
    if (node.isPresent() && !Arrays.equals(node.get().shape(), shape)) {
      throw new InputException(
          "'%s' has the shape %s, but the survey has %s"
              .formatted(name, Arrays.toString(node.get().shape()), Arrays.toString(shape)));
    }
    return node.map(SavedNode::parts);
  }

  /**
   * Reads a source in the file's frame, where z and a positive dip point up. The length of a
   * magnetic dipole is the area of its loop.
   */
  private static Shot shot(SavedNode node) {
    String kind = node.text(Emg3dFormat.CLASS);
    double[] c = node.get("coordinates").numbers();
    double[][] amperes =
        node.numeric("strength").map(SavedNode::parts).orElse(new double[][] {{1}, {0}});
    var strength = new Complex(amperes[0][0], amperes[1][0]);
    String name = key(node).group(1);
    Source wire;
    Vec3 centre;
    if (!(strength.abs() > 0)) {
      throw new InputException("source '" + name + "' has no strength");
    } else if (c.length == 5) {
      centre = new Vec3(c[0], c[1], c[2]);
      wire =
          new Source(
              name,
              centre,
              c[3],
              c[4],
              kind.endsWith("Point")
                  ? 0
                  : node.numeric("length").map(n -> n.numbers()[0]).orElse(1.0));
    } else if (c.length < 6 || c.length % 3 != 0) {
      throw new InputException("source '" + name + "' needs five coordinates, or two points");
    } else {
      // A flat list of six numbers is ordered x1, x2, y1, y2, z1, z2.
      boolean flat = node.get("coordinates").shape().length == 1 && c.length == 6;
      List<Vec3> points =
          IntStream.range(0, c.length / 3)
              .mapToObj(
                  p ->
                      flat
                          ? new Vec3(c[p], c[2 + p], c[4 + p])
                          : new Vec3(c[3 * p], c[3 * p + 1], c[3 * p + 2]))
              .toList();
      wire = Source.along(name, points);
      centre =
          points.stream()
              .distinct()
              .reduce(new Vec3(0, 0, 0), Vec3::plus)
              .times(1.0 / points.stream().distinct().count());
    }
    return new Shot(
        kind.startsWith("TxMagnetic")
            ? Source.magnetic(name, wire.centre(), wire.azimuth(), wire.dip())
            : wire,
        moment(strength, wire.path().isEmpty() ? wire.length() : wire.size()),
        centre,
        kind.equals("TxMagneticPoint"));
  }

  /**
   * The moment of a source in A·m. A value within rounding error of 1 becomes 1, so that our own
   * files read back exactly.
   */
  private static Complex moment(Complex strength, double length) {
    Complex moment = strength.times(length == 0 ? 1 : length);
    return moment.minus(Complex.ONE).abs() < 1e-14 ? Complex.ONE : moment;
  }

  private static Point point(SavedNode node) {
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

  private static Matcher key(SavedNode node) {
    Matcher key = NAME.matcher(node.name());
    key.matches();
    return key;
  }
}
