package org.ohmbeam.ui.scene.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.earth.Box;

/** The isosurface and the projection, against closed forms. */
class GeometryOfScenesTest {
  private static final Interval SIDE = new Interval(-1000, 1000);
  private static final Box BOX = new Box(SIDE, SIDE, SIDE, 0);

  @Test
  void theIsosurfaceOfADistanceIsASphereAndIsPaintedWhereItLies() {
    var builder = new Facets.Builder(1);
    new Isosurface(BOX, point -> -point.norm()).addTo(builder, -700, 0);
    Facets mesh = builder.build(1, "sphere");
    var painter = new Painter(300, 300, 1, Camera.START.onto(BOX, 2, 300, 300, 1));
    painter.paint(mesh);
    List<Vec3> seen =
        IntStream.range(0, 300 * 300)
            .boxed()
            .flatMap(n -> painter.pointAt(n % 300, n / 300).stream())
            .toList();
    assertTrue(seen.size() > 3000);
    seen.forEach(point -> assertEquals(700, point.norm(), 3));
    assertTrue(painter.pointAt(150, 150).orElseThrow().z() < 0, "the eye is above");
  }
}
