package org.ohmbeam.ui.scene.internal;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Box;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Layer;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.plot.internal.Palette;
import org.ohmbeam.plot.internal.VisibleEarth;

/**
 * All that the 3D view draws, as values that any thread may use.
 *
 * @param selected the names of what is selected
 * @param normal the axis that is normal to the slice (0, 1 or 2 for x, y or z), or -1 for no slice
 * @param position where the slice lies along that axis, from 0 to 1 across the scene
 * @param arrows which arrows of flux to draw
 * @param frame only arrows whose phase lag is from frame × π to (frame + 1) × π are drawn
 */
record Scene(
    Optional<Earth> earth,
    List<Survey> surveys,
    Optional<Volume> volume,
    Set<String> selected,
    Camera camera,
    int normal,
    double position,
    Arrows arrows,
    int frame) {
  static final Axis COLOURS = Axis.log("");
  static final int INK = 0x222222;

  Painter paint(int width, int height, double scale) {
    Box box = box();
    var painter = new Painter(width, height, scale, camera.onto(box, width, height, scale));
    for (Body body : earth.map(Earth::bodies).orElse(List.of())) {
      new Solids(earth.orElseThrow(), selected).paint(painter, body);
    }
    double at =
        normal < 0
            ? 0
            : Solids.side(box, normal).min() + position * Solids.side(box, normal).length();
    double plane = normal < 0 ? 0 : volume.map(v -> v.snapped(normal, at)).orElse(at);
    if (normal >= 0) {
      painter.face(Solids.rectangle(box, normal, plane), this::sliceColour, 1, "slice");
    }
    volume.ifPresent(v -> paintArrows(painter, v, box, plane));
    paintStations(painter);
    paintEdges(painter, box);
    paintInterfaces(painter, box);
    label(painter, box, plane, scale, height);
    return painter;
  }

  private void paintStations(Painter painter) {
    for (Survey survey : surveys) {
      survey
          .receivers()
          .forEach(
              r -> painter.dot(r.position(), selected.contains(r.name()) ? 7 : 3, 0x005a9c, r));
      survey
          .sources()
          .forEach(s -> painter.dot(s.centre(), selected.contains(s.name()) ? 7 : 3, 0xd55e00, s));
    }
  }

  private static void paintEdges(Painter painter, Box box) {
    for (double depth : new double[] {box.depths().min(), box.depths().max()}) {
      Solids.outline(painter, Solids.rectangle(box, 2, depth), 0xbbbbbb, "box");
    }
    box.outline()
        .forEach(
            c ->
                painter.line(
                    c.plus(new Vec3(0, 0, box.depths().min())),
                    c.plus(new Vec3(0, 0, box.depths().max())),
                    0xbbbbbb,
                    "box"));
  }

  /** Paints the tops of the layers. They are translucent, and so must follow everything opaque. */
  private void paintInterfaces(Painter painter, Box box) {
    for (Layer layer : earth.map(Earth::layers).orElse(List.of())) {
      if (layer.relief().isPresent()) {
        Solids.sheet(
            painter,
            box,
            (x, y) -> Optional.of(layer.topAt(x, y)),
            Solids.colour(layer.resistivity()),
            0.45,
            layer);
      } else if (box.depths().contains(layer.top())) {
        List<Vec3> top = Solids.rectangle(box, 2, layer.top());
        Solids.outline(painter, top, selected.contains(layer.name()) ? INK : 0x888888, layer);
        painter.face(
            top,
            p -> Solids.colour(layer.resistivity()),
            selected.contains(layer.name()) ? 0.35 : 0.13,
            layer);
      }
    }
  }

  /**
   * The points that the scene must hold, each with its owner's name: the stations, the corners of
   * the bodies, and the field's grid points, which have no name.
   */
  Stream<Map.Entry<String, Vec3>> points() {
    return Stream.of(
            surveys.stream()
                .flatMap(s -> s.sources().stream())
                .map(s -> Map.entry(s.name(), s.centre())),
            surveys.stream()
                .flatMap(s -> s.receivers().stream())
                .map(r -> Map.entry(r.name(), r.position())),
            earth.stream()
                .flatMap(e -> e.bodies().stream())
                .flatMap(
                    b ->
                        b.shape().outline().stream()
                            .flatMap(
                                c ->
                                    Stream.of(b.shape().depths().min(), b.shape().depths().max())
                                        .map(z -> Map.entry(b.name(), c.plus(new Vec3(0, 0, z)))))),
            volume.stream().flatMap(v -> v.points.stream()).map(p -> Map.entry("", p)))
        .flatMap(stream -> stream);
  }

  private Box box() {
    List<Vec3> all = points().map(Map.Entry::getValue).toList();
    IntFunction<Interval> range =
        axis ->
            all.isEmpty()
                ? new Interval(0, 0)
                : Interval.of(all.stream().mapToDouble(p -> p.get(axis)));
    double margin =
        Math.max(200, 0.04 * Math.hypot(range.apply(0).length(), range.apply(1).length()));
    Interval depths = range.apply(2).union(new Interval(0, 100));
    if (earth.filter(e -> e.bodies().isEmpty()).isPresent() && volume.isEmpty()) {
      depths =
          depths.union(
              Interval.of(earth.orElseThrow().layers().stream().skip(1).mapToDouble(Layer::top)));
    }
    return new Box(
        range.apply(0).widened(margin),
        range.apply(1).widened(margin),
        new Interval(depths.min(), depths.max() + 0.2 * depths.length()),
        0);
  }

  private int sliceColour(Vec3 point) {
    if (volume.isPresent()) {
      double size = volume.get().at(point);
      return Double.isNaN(size)
          ? -1
          : Palette.map(
              COLOURS, (size - volume.get().decades.min()) / volume.get().decades.length());
    }
    return earth.flatMap(e -> VisibleEarth.at(e, point)).map(Solids::colour).orElse(-1);
  }

  /**
   * Draws arrows of flux below the seabed, and only in the slice if there is one. A field that has
   * phase lags shows one half cycle at a time.
   */
  private void paintArrows(Painter painter, Volume field, Box box, double plane) {
    double length = 0.035 * Math.hypot(box.x().length(), box.y().length());
    double seabed =
        earth.map(e -> e.layers().get(e.firstRock()).top()).orElse(Double.NEGATIVE_INFINITY);
    for (int row = 0; row < field.points.size() && arrows != Arrows.NONE; row++) {
      Vec3 point = field.points.get(row);
      Vec3 flow = field.flows.get(row);
      List<Integer> cell = field.cell(point);
      boolean thinned =
          IntStream.range(0, 3)
              .allMatch(
                  axis ->
                      axis == normal
                          || cell.get(axis) % Math.max(1, field.count(axis) / (axis == 2 ? 5 : 16))
                              == 0);
      boolean inFrame = field.lags.length == 0 || Math.max(0, Math.floor(field.lags[row])) == frame;
      if (thinned
          && inFrame
          && (normal < 0 || point.get(normal) == plane)
          && point.z() > seabed
          && flow.norm() > 0
          && arrows.include(flow)) {
        var drawn = new Vec3(flow.x(), flow.y(), flow.z() / Camera.exaggeration(box));
        Vec3 tip = point.plus(drawn.times(length / flow.norm()));
        painter.line(point, tip, 0xd00000, "arrow");
        painter.dot(tip, 3, 0xd00000, "arrow");
      }
    }
  }

  /** Draws the colour bar, the names of the axes, and a line with the size of the scene. */
  private void label(Painter painter, Box box, double plane, double scale, int height) {
    Graphics2D g = painter.image.createGraphics();
    g.scale(scale, scale);
    g.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    g.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 10));
    Interval decades = volume.map(v -> v.decades).orElse(new Interval(-1, 3));
    for (int i = 0; i < 60; i++) {
      g.setColor(new Color(Palette.map(COLOURS, i / 59.0)));
      g.fillRect(4 + i, 4, 1, 8);
    }
    g.setColor(new Color(INK));
    g.drawString(
        "%s to %s, %s"
            .formatted(
                Numbers.rounded(Math.pow(10, decades.min()), 1),
                Numbers.rounded(Math.pow(10, decades.max()), 1),
                volume.map(v -> v.label).orElse("ρv in Ω·m")),
        68,
        12);
    for (int axis = 0; axis < 3; axis++) {
      Vec3 end =
          painter
              .pixel(
                  new Vec3(
                      axis == 0 ? box.x().max() : box.x().min(),
                      axis == 1 ? box.y().min() : box.y().max(),
                      axis == 2 ? box.depths().min() : box.depths().max()))
              .times(1 / scale);
      g.drawString(
          axis == 2 ? "z" : axis == 0 ? "+x" : "−y", (float) end.x() - 12, (float) end.y() + 10);
    }
    g.drawString(
        "%s × %s × %s km, depth ×%s"
                .formatted(
                    kilometres(box.x().length()),
                    kilometres(box.y().length()),
                    kilometres(box.depths().length()),
                    Numbers.brief(Camera.exaggeration(box)))
            + (normal < 0 ? "" : "; " + "xyz".charAt(normal) + " = " + kilometres(plane))
            + (volume.filter(v -> v.lags.length > 0).isPresent() ? "; lag " + frame + "π" : ""),
        4,
        height - 4);
    g.dispose();
  }

  private static String kilometres(double metres) {
    return Numbers.rounded(Math.rint(metres) / 1000 + 0.0, 2);
  }
}
