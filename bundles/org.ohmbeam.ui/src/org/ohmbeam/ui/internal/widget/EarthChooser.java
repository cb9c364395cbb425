package org.ohmbeam.ui.internal.widget;

import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.ohmbeam.ui.internal.session.Landscape;

/**
 * A list of the earth, its scenarios and its inversions. All such lists follow each other, unless
 * their view is pinned.
 */
public final class EarthChooser {
  private final LinkedView view;
  private final Combo combo;

  public EarthChooser(Composite bar, LinkedView view, Runnable changed) {
    this.view = view;
    combo =
        Widgets.combo(
            bar,
            "The earth, a scenario or an inversion",
            name -> {
              if (view.isPinned()) {
                changed.run();
              } else {
                view.session().ifPresent(session -> session.link().selectEarth(name));
              }
            });
  }

  /** Lists the earths, and returns the name of the one to show. */
  public String show(Landscape land) {
    String name =
        land.nameOf(
            view.isPinned()
                ? Widgets.value(combo)
                : view.session().map(session -> session.link().earth()).orElse(""));
    Widgets.fill(combo, Widgets.labelled(land.earths().keySet(), Landscape::label), name);
    return name;
  }
}
