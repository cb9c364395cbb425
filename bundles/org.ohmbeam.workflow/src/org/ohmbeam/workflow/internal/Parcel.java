package org.ohmbeam.workflow.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.core.earth.Cube;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Ellipsoid;
import org.ohmbeam.core.earth.Grid;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Lens;
import org.ohmbeam.core.earth.Prism;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.earth.Shape;
import org.ohmbeam.core.earth.Surface;
import org.ohmbeam.core.internal.Adjoint;
import org.ohmbeam.core.internal.Sums;
import org.ohmbeam.core.result.Merit;
import org.ohmbeam.core.spi.Solver;

/** Values on their way to a task or back, as arrays of numbers. Both ends run the same release. */
final class Parcel {
  final List<double[]> arrays;
  private int next;

  Parcel() {
    this(new ArrayList<>());
  }

  Parcel(List<double[]> arrays) {
    this.arrays = arrays;
  }

  Parcel put(double... numbers) {
    arrays.add(numbers);
    return this;
  }

  double[] numbers() {
    return arrays.get(next++);
  }

  int count() {
    return (int) numbers()[0];
  }

  Parcel put(String text) {
    return put(text.chars().asDoubleStream().toArray());
  }

  String text() {
    return Arrays.stream(numbers())
        .mapToObj(c -> String.valueOf((char) c))
        .collect(Collectors.joining());
  }

  Parcel putIndices(int[] indices) {
    return put(Arrays.stream(indices).asDoubleStream().toArray());
  }

  int[] indices() {
    return Arrays.stream(numbers()).mapToInt(n -> (int) n).toArray();
  }

  <T> Parcel put(Collection<T> items, Consumer<T> each) {
    put(items.size());
    items.forEach(each);
    return this;
  }

  <T> List<T> list(Supplier<T> each) {
    var items = new ArrayList<T>();
    for (int left = count(); left > 0; left--) {
      items.add(each.get());
    }
    return items;
  }

  Parcel put(Map<String, String> settings) {
    return put(new TreeMap<>(settings).entrySet(), e -> put(e.getKey()).put(e.getValue()));
  }

  Map<String, String> settings() {
    return list(() -> Map.entry(text(), text())).stream()
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  Parcel put(Survey survey) {
    put(survey.sources(), s -> put(s.name()).put(s.centre()).put(s.azimuth(), s.dip(), s.length()));
    put(
        survey.receivers(),
        r -> put(r.name()).put(r.position()).put(r.azimuth(), r.dip(), r.roll()));
    return put(
        IntStream.range(0, survey.size())
            .boxed()
            .flatMapToDouble(
                row ->
                    DoubleStream.of(
                        survey.frequency(row),
                        survey.sourceIndex(row),
                        survey.receiverIndex(row),
                        survey.component(row).ordinal()))
            .toArray());
  }

  Survey survey() {
    List<Source> sources =
        list(
            () -> {
              String name = text();
              Vec3 centre = point();
              double[] v = numbers();
              return new Source(name, centre, v[0], v[1], v[2]);
            });
    List<Receiver> receivers =
        list(
            () -> {
              String name = text();
              Vec3 position = point();
              double[] v = numbers();
              return new Receiver(name, position, v[0], v[1], v[2]);
            });
    double[] rows = numbers();
    var survey = new Survey.Builder();
    for (int n = 0; n < rows.length; n += 4) {
      survey.add(
          rows[n],
          sources.get((int) rows[n + 1]),
          receivers.get((int) rows[n + 2]),
          Component.values()[(int) rows[n + 3]]);
    }
    return survey.build();
  }

  Parcel put(Earth earth) {
    put(
        earth.layers(),
        layer ->
            put(layer.name())
                .put(layer.top())
                .put(layer.resistivity())
                .put(layer.relief().stream().toList(), this::putSurface));
    return put(earth.bodies(), body -> put(body.name()).put(body.shape()).put(body.resistivity()));
  }

  Earth earth() {
    return new Earth(
        list(
            () ->
                new Layer(
                    text(), numbers()[0], resistivity(), list(this::surface).stream().findFirst())),
        list(() -> new Body(text(), shape(), resistivity())));
  }

  Parcel put(Shape shape) {
    put(shape.getClass().getSimpleName());
    if (shape instanceof Box box) {
      return put(box.x()).put(box.y()).put(box.depths()).put(box.azimuth());
    }
    if (shape instanceof Ellipsoid ellipsoid) {
      return put(ellipsoid.bounds());
    }
    if (shape instanceof Prism prism) {
      return put(prism.corners(), this::put).put(prism.depths()).put(prism.azimuth());
    }
    if (shape instanceof Lens lens) {
      return putSurface(lens.top()).putSurface(lens.bottom());
    }
    var cube = (Cube) shape;
    Function<ToDoubleFunction<Resistivity>, double[]> values =
        part ->
            IntStream.range(0, (int) cube.grid().cells())
                .mapToDouble(n -> cube.at(n).map(part::applyAsDouble).orElse(Double.NaN))
                .toArray();
    return put(cube.grid().nodes(0))
        .put(cube.grid().nodes(1))
        .put(cube.grid().nodes(2))
        .put(values.apply(Resistivity::horizontal))
        .put(values.apply(Resistivity::vertical))
        .put(cube.isEndless() ? 1 : 0);
  }

  Shape shape() {
    return switch (text()) {
      case "Box" -> new Box(interval(), interval(), interval(), numbers()[0]);
      case "Ellipsoid" -> new Ellipsoid((Box) shape());
      case "Prism" -> new Prism(list(this::point), interval(), numbers()[0]);
      case "Lens" -> new Lens(surface(), surface());
      default -> {
        var cube = new Cube(new Grid(numbers(), numbers(), numbers()), numbers(), numbers());
        yield count() == 1 ? cube.endless() : cube;
      }
    };
  }

  Parcel put(Adjoint.Problem p) {
    return put(p.solver())
        .put(p.start())
        .put(p.cells())
        .put(p.survey())
        .putIndices(p.sums().starts())
        .putIndices(p.sums().rows())
        .put(p.sums().weights())
        .put(p.refine())
        .put(p.tolerance())
        .put(p.quasiBorn() ? 1 : 0)
        .put(p.footprint());
  }

  Adjoint.Problem problem() {
    return new Adjoint.Problem(
        text(),
        earth(),
        (Cube) shape(),
        survey(),
        new Sums(indices(), indices(), numbers()),
        count(),
        numbers()[0],
        count() == 1,
        numbers()[0]);
  }

  Parcel put(Solver.Solution solution) {
    DataSet data = solution.data();
    return put(IntStream.range(0, data.size()).mapToDouble(row -> data.value(row).re()).toArray())
        .put(IntStream.range(0, data.size()).mapToDouble(row -> data.value(row).im()).toArray())
        .put(
            solution.merits(),
            merit -> put(merit.id()).put(merit.label()).put(merit.value()).put(merit.unit()));
  }

  Solver.Solution solution(Survey survey) {
    return new Solver.Solution(
        new DataSet(survey, numbers(), numbers()),
        list(() -> new Merit(text(), text(), numbers()[0], text())));
  }

  private Parcel putSurface(Surface surface) {
    double[] x = surface.nodes(0);
    double[] y = surface.nodes(1);
    return put(x)
        .put(y)
        .put(
            IntStream.range(0, x.length * y.length)
                .mapToDouble(n -> surface.depthAt(x[n % x.length], y[n / x.length]))
                .toArray());
  }

  private Surface surface() {
    return new Surface(numbers(), numbers(), numbers());
  }

  private Parcel put(Vec3 point) {
    return put(point.x(), point.y(), point.z());
  }

  private Vec3 point() {
    double[] v = numbers();
    return new Vec3(v[0], v[1], v[2]);
  }

  private Parcel put(Interval interval) {
    return put(interval.min()).put(interval.max());
  }

  private Interval interval() {
    return new Interval(numbers()[0], numbers()[0]);
  }

  private Parcel put(Resistivity rho) {
    return put(rho.horizontal()).put(rho.vertical());
  }

  private Resistivity resistivity() {
    return new Resistivity(numbers()[0], numbers()[0]);
  }
}
