package org.ohmbeam.ui.views.internal;

import java.util.List;
import java.util.function.Consumer;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.swt.widgets.Composite;
import org.ohmbeam.plot.internal.Pairing;
import org.ohmbeam.ui.internal.widget.Widgets;

/** A menu that chooses what to compare a view's figure with, and how. */
public final class Comparer {
  private Pairing pairing;

  /**
   * Adds a button to the bar. Its menu has the caller's entries, and then these ways to compare.
   */
  public Comparer(
      Composite bar, List<Pairing> ways, Runnable changed, Consumer<IMenuManager> candidates) {
    pairing = ways.get(0);
    Widgets.menuButton(
        bar,
        "Compare",
        "What to show with this, on one scale",
        menu -> {
          candidates.accept(menu);
          menu.add(new Separator());
          ways.forEach(
              way ->
                  menu.add(
                      Widgets.check(
                          way.label,
                          way == pairing,
                          on -> {
                            pairing = way;
                            changed.run();
                          })));
        });
  }

  public Pairing pairing() {
    return pairing;
  }
}
