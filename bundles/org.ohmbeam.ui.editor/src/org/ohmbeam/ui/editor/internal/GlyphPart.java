package org.ohmbeam.ui.editor.internal;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.draw2d.Cursors;
import org.eclipse.draw2d.Figure;
import org.eclipse.draw2d.Graphics;
import org.eclipse.draw2d.IFigure;
import org.eclipse.draw2d.geometry.Point;
import org.eclipse.draw2d.geometry.Rectangle;
import org.eclipse.gef.DragTracker;
import org.eclipse.gef.Handle;
import org.eclipse.gef.LayerConstants;
import org.eclipse.gef.Request;
import org.eclipse.gef.editparts.AbstractGraphicalEditPart;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.ohmbeam.model.study.EarthLayer;
import org.ohmbeam.model.study.Named;

/** One object in one plane. While it is selected, its grips are handles. */
final class GlyphPart extends AbstractGraphicalEditPart {
  private final PlaneViewer viewer;
  private final GlyphFigure ink;
  private final List<IFigure> handles = new ArrayList<>();

  private final class GripHandle extends Figure implements Handle {
    private final Glyph.Grip grip;

    GripHandle(Glyph.Grip grip) {
      this.grip = grip;
      Point at = viewer.plane.pixel(grip.at());
      setBounds(new Rectangle(at.x - 4, at.y - 4, 9, 9));
      setCursor(Cursors.CROSS);
    }

    @Override
    public DragTracker getDragTracker() {
      return new Drag(
          v ->
              viewer.gestures.changing(
                  getModel(),
                  "Reshape",
                  at -> {},
                  (from, to) -> grip.dragTo().accept(viewer.gestures.place(to))));
    }

    @Override
    public Point getAccessibleLocation() {
      return getBounds().getCenter();
    }

    @Override
    @NonNullByDefault({})
    protected void paintFigure(Graphics g) {
      Rectangle box = getBounds().getResized(-1, -1);
      g.setBackgroundColor(GlyphFigure.colour(0xffffff));
      g.setForegroundColor(GlyphFigure.colour(0));
      if (grip.round()) {
        g.fillOval(box);
        g.drawOval(box);
      } else {
        g.fillRectangle(box);
        g.drawRectangle(box);
      }
    }
  }

  GlyphPart(PlaneViewer viewer, Object model) {
    this.viewer = viewer;
    ink = new GlyphFigure(viewer.getControl(), viewer.plane);
    ink.setCursor(model instanceof EarthLayer ? Cursors.SIZENS : Cursors.SIZEALL);
    setModel(model);
  }

  Glyph glyph() {
    return ink.glyph();
  }

  @Override
  protected IFigure createFigure() {
    return ink;
  }

  @Override
  protected void createEditPolicies() {
    // Edits go through the study's history, so there are no requests for policies to answer.
  }

  @Override
  @NonNullByDefault({})
  public DragTracker getDragTracker(Request request) {
    Glyph glyph = ink.glyph();
    return new Drag(
        v ->
            viewer.gestures.changing(
                getModel(),
                "Move",
                at ->
                    ink.stationAt(at)
                        .ifPresent(
                            station ->
                                viewer.gestures.pick(station, glyph.style() == Glyph.Style.SHOTS)),
                (from, to) -> viewer.gestures.move(getModel(), glyph, from, to)));
  }

  @Override
  protected void refreshVisuals() {
    boolean selected = viewer.isSelected(getModel());
    ink.show(
        viewer.glyph(getModel()),
        getModel() instanceof Named named ? String.valueOf(named.getName()) : "",
        selected);
    removeHandles();
    if (selected && viewer.hasGrips(getModel())) {
      ink.glyph().grips().stream()
          .filter(
              grip ->
                  viewer.plane.area().getExpanded(0, -4).contains(viewer.plane.pixel(grip.at())))
          .forEach(grip -> handles.add(new GripHandle(grip)));
      handles.forEach(getLayer(LayerConstants.HANDLE_LAYER)::add);
    }
  }

  @Override
  public void deactivate() {
    removeHandles();
    super.deactivate();
  }

  private void removeHandles() {
    handles.forEach(handle -> handle.getParent().remove(handle));
    handles.clear();
  }
}
