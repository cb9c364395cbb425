package org.ohmbeam.ui.scene.internal;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.AtomicFile;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.result.Table;
import org.ohmbeam.plot.internal.Figures;
import org.ohmbeam.ui.internal.session.Landscape;
import org.ohmbeam.ui.internal.widget.FigureMenu;
import org.ohmbeam.workflow.internal.extension.Catalogue;

/**
 * One picture of the 3D view, as values that any thread may paint.
 *
 * @param selected the names of what is selected
 * @param arrows which arrows of flux to draw
 * @param frame only arrows whose phase lag is from frame × π to (frame + 1) × π are drawn
 */
record Scene(Stage stage, Set<String> selected, Camera camera, Arrows arrows, int frame) {
  private static final int RED = 0xd00000;

  Painter paint(int width, int height, double scale) {
    var painter =
        new Painter(
            width, height, scale, camera.onto(stage.box, stage.stretch, width, height, scale));
    stage.meshes.stream().filter(mesh -> mesh.opacity() == 1).forEach(painter::paint);
    stage.textures.forEach(painter::paint);
    stage.request.volume().ifPresent(field -> paintArrows(painter, field));
    paintEdges(painter);
    if (stage.request.shown().contains(ScenePart.STATIONS)) {
      paintStations(painter);
    }
    stage.meshes.stream().filter(mesh -> mesh.opacity() < 1).forEach(painter::paint);
    new SceneLabels(stage, painter)
        .draw(
            stage
                .request
                .volume()
                .filter(field -> field.lags.length > 0)
                .map(field -> ", lag " + frame + "π")
                .orElse(""));
    return painter;
  }

  private void paintStations(Painter painter) {
    Landscape land = stage.request.land();
    for (Survey survey : land.surveys().values()) {
      survey
          .receivers()
          .forEach(
              r -> painter.dot(r.position(), selected.contains(r.name()) ? 7 : 3, 0x005a9c, r));
      survey
          .sources()
          .forEach(s -> painter.dot(s.centre(), selected.contains(s.name()) ? 7 : 3, 0xd55e00, s));
    }
    land.logs()
        .forEach(
            log ->
                painter.line(
                    log.head().horizontal(),
                    log.head()
                        .horizontal()
                        .plus(new Vec3(0, 0, log.depths()[log.depths().length - 1])),
                    SceneLabels.INK,
                    log));
  }

  private void paintEdges(Painter painter) {
    List<Vec3> top = stage.solids.rectangle(2, stage.box.depths().min());
    List<Vec3> bottom = stage.solids.rectangle(2, stage.box.depths().max());
    outline(painter, top, 0xbbbbbb, "box");
    outline(painter, bottom, 0xbbbbbb, "box");
    IntStream.range(0, top.size())
        .forEach(c -> painter.line(top.get(c), bottom.get(c), 0xbbbbbb, "box"));
    for (Facets mesh : stage.meshes) {
      if (mesh.owner() instanceof Body body && selected.contains(body.name())) {
        outline(painter, stage.solids.ring(body.shape(), 1, 0), RED, body);
      }
    }
  }

  private static void outline(Painter painter, List<Vec3> corners, int rgb, Object owner) {
    IntStream.range(0, corners.size())
        .forEach(
            c -> painter.line(corners.get(c), corners.get((c + 1) % corners.size()), rgb, owner));
  }

  /**
   * Draws arrows of flux below the seabed, and only in the first slice if there is one. A field
   * that has phase lags shows one half cycle at a time.
   */
  private void paintArrows(Painter painter, Volume field) {
    double length = 0.035 * Math.hypot(stage.box.x().length(), stage.box.y().length());
    Optional<Earth> earth = stage.request.land().earth(stage.request.earth());
    Optional<Dial> slice =
        Stream.of(Dial.values())
            .filter(dial -> dial.isSlice() && stage.request.dials().containsKey(dial))
            .findFirst();
    int normal = slice.map(Dial::ordinal).orElse(-1);
    double plane = slice.map(stage::position).orElse(0.0);
    for (int row = 0; row < field.points.size() && arrows != Arrows.NONE; row++) {
      Vec3 point = field.points.get(row);
      Vec3 flow = field.flows.get(row);
      boolean inFrame = field.lags.length == 0 || Math.max(0, Math.floor(field.lags[row])) == frame;
      if (inFrame
          && (normal < 0 || point.get(normal) == plane)
          && flow.norm() > 0
          && arrows.include(flow)
          && earth.filter(own -> point.z() <= own.groundAt(point.x(), point.y())).isEmpty()
          && IntStream.range(0, 3)
              .allMatch(
                  axis ->
                      axis == normal
                          || field.cell(point).get(axis)
                                  % Math.max(1, field.count(axis) / (axis == 2 ? 5 : 16))
                              == 0)) {
        Vec3 tip =
            point.plus(
                new Vec3(flow.x(), flow.y(), flow.z() / stage.stretch).times(length / flow.norm()));
        painter.line(point, tip, RED, "arrow");
        painter.dot(tip, 3, RED, "arrow");
      }
    }
  }

  /**
   * Writes the picture, or a table of its stations and of the corners of its bodies. The scene is
   * painted pixel by pixel, so its SVG holds an image.
   */
  void write(Catalogue catalogue, FigureMenu.Export kind, Path file) {
    if (kind == FigureMenu.Export.CSV) {
      List<Map.Entry<String, Vec3>> points = points().toList();
      catalogue
          .formats()
          .write(
              new Table.Builder()
                  .text("name", i -> points.get(i).getKey())
                  .position("", i -> points.get(i).getValue())
                  .build("scene", points.size()),
              file);
      return;
    }
    byte[] png = Figures.png(paint(800, 600, 2).image);
    AtomicFile.write(
        file,
        out ->
            out.write(
                kind == FigureMenu.Export.PNG
                    ? png
                    : ("<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"800\" height=\"600\"><image width=\"800\" height=\"600\" href=\"data:image/png;base64,"
                            + Base64.getEncoder().encodeToString(png)
                            + "\"/></svg>\n")
                        .getBytes(StandardCharsets.UTF_8)));
  }

  private Stream<Map.Entry<String, Vec3>> points() {
    Landscape land = stage.request.land();
    List<Survey> surveys = land.surveys().values().stream().distinct().toList();
    return Stream.of(
            surveys.stream()
                .flatMap(s -> s.sources().stream())
                .map(s -> Map.entry(s.name(), s.centre())),
            surveys.stream()
                .flatMap(s -> s.receivers().stream())
                .map(r -> Map.entry(r.name(), r.position())),
            land.earth(stage.request.earth()).stream()
                .flatMap(earth -> earth.bodies().stream())
                .flatMap(
                    body ->
                        body.shape().outline().stream()
                            .flatMap(
                                c ->
                                    Stream.of(
                                            body.shape().depths().min(),
                                            body.shape().depths().max())
                                        .map(
                                            z ->
                                                Map.entry(
                                                    body.name(), c.plus(new Vec3(0, 0, z)))))))
        .flatMap(stream -> stream);
  }
}
