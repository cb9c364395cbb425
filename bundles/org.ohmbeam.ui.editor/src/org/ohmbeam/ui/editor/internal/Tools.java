package org.ohmbeam.ui.editor.internal;

import java.util.stream.Stream;
import org.eclipse.draw2d.Cursors;
import org.eclipse.gef.Tool;
import org.eclipse.gef.palette.PaletteDrawer;
import org.eclipse.gef.palette.PaletteGroup;
import org.eclipse.gef.palette.PaletteRoot;
import org.eclipse.gef.palette.SelectionToolEntry;
import org.eclipse.gef.palette.ToolEntry;
import org.eclipse.gef.ui.palette.DefaultPaletteViewerPreferences;
import org.eclipse.gef.ui.palette.PaletteViewer;
import org.eclipse.gef.ui.palette.PaletteViewerPreferences;
import org.eclipse.jface.preference.PreferenceStore;
import org.eclipse.jface.resource.FontDescriptor;
import org.ohmbeam.model.edit.internal.build.Creation;
import org.ohmbeam.ui.internal.widget.Icons;

/** The palette: the selection tool, and a drawer of tools for each group of objects. */
final class Tools {
  private Tools() {}

  static PaletteRoot palette() {
    var select =
        new SelectionToolEntry(
            "Select",
            "Drag to move or pan. With Shift or Ctrl, click or drag a box to select several");
    select.setSmallIcon(Icons.named("select"));
    var first = new PaletteGroup("Tools");
    first.add(select);
    var root = new PaletteRoot();
    root.add(first);
    root.setDefaultEntry(select);
    for (Creation.Group group : Creation.Group.values()) {
      var drawer = new PaletteDrawer(group.label);
      drawer.setInitialState(
          group == Creation.Group.EARTH
              ? PaletteDrawer.INITIAL_STATE_OPEN
              : PaletteDrawer.INITIAL_STATE_CLOSED);
      Stream.of(Creation.values())
          .filter(creation -> creation.group == group)
          .map(Tools::entry)
          .forEach(drawer::add);
      root.add(drawer);
    }
    return root;
  }

  /** Keeps one drawer open at a time, since the editor is seldom high enough for more. */
  static void dress(PaletteViewer palette) {
    var preferences = new DefaultPaletteViewerPreferences(new PreferenceStore());
    preferences.setAutoCollapseSetting(PaletteViewerPreferences.COLLAPSE_ALWAYS);
    preferences.setFontData(
        FontDescriptor.createFrom(palette.getControl().getFont())
            .increaseHeight(-1)
            .getFontData()[0]);
    palette.setPaletteViewerPreferences(preferences);
  }

  private static ToolEntry entry(Creation creation) {
    return new ToolEntry(creation.label, creation.help, Icons.of(creation.type), null) {
      @Override
      public Tool createTool() {
        var tool = new Drag(viewer -> ((PlaneViewer) viewer).gestures.creating(creation));
        tool.setDefaultCursor(Cursors.CROSS);
        return tool;
      }
    };
  }
}
