package org.ohmbeam.ui.views.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.core.resources.IFile;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.PlatformUI;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.model.study.BoxBody;
import org.ohmbeam.plot.internal.ColourMap;
import org.ohmbeam.plot.internal.Colouring;
import org.ohmbeam.plot.internal.Frame;
import org.ohmbeam.plot.internal.Plate;
import org.ohmbeam.ui.internal.Perspective;
import org.ohmbeam.ui.internal.command.StudyCommand;
import org.ohmbeam.ui.internal.project.Projects;
import org.ohmbeam.ui.internal.session.Landscape;
import org.ohmbeam.ui.internal.widget.FigureCanvas;
import org.ohmbeam.ui.internal.widget.PictureCanvas;

/** The map, the section and the 3D view of one study. */
class PlaceTest extends Bench {
  @TempDir Path folder;

  private static FigureCanvas canvas(String id) {
    return all(FigureCanvas.class).stream()
        .filter(own -> own.figure().filter(figure -> figure.id().equals(id)).isPresent())
        .findFirst()
        .orElseThrow();
  }

  private static List<String> values(String id, double x, double y) {
    Plate plate = canvas(id).drawing().orElseThrow().plate();
    return plate.valuesAt(plate.figure().panels().get(0), x, y);
  }

  @Test
  void aTurnedStudyIsMappedNorthUpAndCutAlongAnyLine() throws Exception {
    IFile file = newProject("place", "deep-water");
    answer(
        () -> command(StudyCommand.GEOREFERENCE.id),
        () -> {
          enter("easting", "500000");
          enter("northing", "6000000");
          enter("bearing", "0");
        },
        "OK");
    select(only(BoxBody.class));
    enter("x", "3000");
    PlatformUI.getWorkbench()
        .showPerspective(Perspective.ID + ".interpret", page().getWorkbenchWindow());
    settle();
    show("section");
    session().looks().choose("MapLayer.SLICE", "true");
    settle();
    assertEquals("ρv (Ω·m): 100", values("map", 500, 6004).get(0), "x points north");
    assertEquals("ρv (Ω·m): 1.5", values("map", 504, 6000).get(0));
    session().link().layTrack(new Vec3(3000, -4000, 0), new Vec3(3000, 4000, 0));
    settle();
    assertEquals(List.of("ρv (Ω·m): 100"), values("section", 5.5, 2.55));
    assertEquals(List.of("ρv (Ω·m): 1.5"), values("section", 6.5, 2.55));
    Frame frame = canvas("section").drawing().orElseThrow().frames().get(0);
    mouse(canvas("section"), SWT.MouseMove, frame.pixelOfX(4), frame.pixelOfY(2.55), 0);
    assertEquals(0, session().link().point().minus(new Vec3(3000, 0, 2550)).norm(), 40);
    assertTrue(labels().contains("reservoir: ρh 100"), labels());
    for (Control view : all(PictureCanvas.class)) {
      for (String extension : List.of("png", "svg", "csv")) {
        Path picture = folder.resolve(view.hashCode() + "." + extension);
        export(view, picture);
        assertTrue(Files.size(picture) > 500);
      }
    }
    var chosen = new Colouring(ColourMap.TURBO, Optional.of(new Interval(1, 10)), 0.5);
    session().looks().colour(Landscape.VERTICAL.label(), Optional.of(chosen));
    page().closeAllEditors(false);
    PlatformUI.getWorkbench().showPerspective(Perspective.ID, page().getWorkbenchWindow());
    assertEquals(
        Map.of(Landscape.VERTICAL.label(), chosen),
        Projects.open(file).orElseThrow().looks().colourings());
  }
}
