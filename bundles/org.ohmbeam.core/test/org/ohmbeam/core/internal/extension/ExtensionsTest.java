package org.ohmbeam.workflow.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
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
import org.ohmbeam.core.earth.Surface;
import org.ohmbeam.core.internal.ArrayFile;
import org.ohmbeam.core.spi.Analysis;
import org.ohmbeam.core.spi.Format;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.core.spi.Solver;

/** Faulty extensions, and the values that travel to a cluster. */
class ExtensionsTest {
  private final List<String> warnings = new ArrayList<>();

  /** Of a class that is not ours, whose other methods fail. */
  private static <T> T faulty(Class<T> type, String id) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, args) ->
                switch (method.getName()) {
                  case "id", "title" -> id;
                  case "parameters" -> List.of();
                  case "run" -> null;
                  default -> throw new NoClassDefFoundError("broken");
                }));
  }

  @Test
  void aFaultFailsItsOwnStepAlone() {
    assertEquals(
        0,
        Guard.around(faulty(Format.class, "bad"), Format.class, warnings::add)
            .confidence(Path.of("any")));
    assertTrue(warnings.get(0).contains("broken"));
    var earth =
        new Earth(
            List.of(new Layer("", Double.NEGATIVE_INFINITY, Resistivity.isotropic(1))), List.of());
    assertTrue(
        Guard.around(faulty(Solver.class, "bad"), Solver.class, warnings::add)
            .objection(earth, new Survey.Builder().build())
            .orElseThrow()
            .contains("failed"));
    Analysis analysis = Guard.around(faulty(Analysis.class, "bad"), Analysis.class, warnings::add);
    assertTrue(
        assertThrows(
                InputException.class,
                () -> analysis.run(new Settings(analysis, Map.of()), null, Progress.NONE))
            .getMessage()
            .contains("returned null"));
    assertThrows(
        IllegalArgumentException.class,
        () -> Guard.around(faulty(Analysis.class, "Not an id"), Analysis.class, warnings::add));
  }

  @Test
  void everyShapeArrivesAsItLeft(@TempDir Path folder) {
    var top =
        new Surface(
            new double[] {0, 1.5, 4}, new double[] {-1, 2}, new double[] {3, 4, 5, 3.3, 4.4, 5.5});
    var box = new Box(new Interval(0, 1), new Interval(2, 4), new Interval(5, 9), 17);
    var cube =
        new Cube(
            new Grid(new double[] {0, 1, 3}, new double[] {0, 1}, new double[] {7, 8}),
            new double[] {2, Double.NaN},
            new double[] {3, Double.NaN});
    var earth =
        new Earth(
            List.of(
                new Layer("air é", Double.NEGATIVE_INFINITY, Resistivity.isotropic(1e8)),
                new Layer("rock", top, new Resistivity(1, 2))),
            Stream.of(
                    box,
                    new Ellipsoid(box),
                    new Prism(
                        List.of(new Vec3(0, 0, 0), new Vec3(3, 0.1, 0), new Vec3(1, 2, 0)),
                        new Interval(1, 2),
                        33),
                    new Lens(top, top.moved(new Vec3(0, 0, 1))),
                    cube,
                    cube.endless())
                .map(s -> new Body("b", s, new Resistivity(3, 4)))
                .toList());
    Survey survey =
        new Survey.Builder()
            .add(
                0.1,
                new Source("T", new Vec3(1, 2, 3), 4, 5, 6),
                new Receiver("R", new Vec3(7, 8, 9), 10, 11, 12),
                Component.Hy)
            .build();
    Path file = folder.resolve("parcel");
    ArrayFile.write(file, new Parcel().put(earth).put(survey).put(Map.of("a", "b")).arrays);
    var parcel = new Parcel(ArrayFile.read(file).orElseThrow());
    assertEquals(
        List.of(earth, survey, Map.of("a", "b")),
        List.of(parcel.earth(), parcel.survey(), parcel.settings()));
  }
}
