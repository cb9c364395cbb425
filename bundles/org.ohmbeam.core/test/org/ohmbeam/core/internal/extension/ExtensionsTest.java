package org.ohmbeam.core.internal.extension;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.spi.Analysis;
import org.ohmbeam.core.spi.Format;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.core.spi.Solver;

/** A faulty extension must harm nothing but its own step. */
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
}
