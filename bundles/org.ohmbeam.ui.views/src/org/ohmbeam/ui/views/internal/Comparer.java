package org.ohmbeam.ui.views.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.ohmbeam.plot.internal.Pairing;
import org.ohmbeam.ui.internal.widget.Widgets;

/** Two lists that choose what to compare a view's figure with, and how. */
final class Comparer {
  private static final String NOTHING = "Compare…";

  private final Combo other;
  private final Combo pairing;

  /** Adds two controls to the bar. */
  Comparer(Composite bar, Runnable changed) {
    other = Widgets.combo(bar, "What to compare with", text -> changed.run());
    pairing = Widgets.combo(bar, "How to compare", text -> changed.run());
    Widgets.fill(pairing, Stream.of(Pairing.values()).map(p -> p.label).toList(), "");
  }

  /** Offers these names, and returns the one that is chosen. */
  Optional<String> choose(List<String> names) {
    Widgets.fill(
        other, Stream.concat(Stream.of(NOTHING), names.stream()).toList(), other.getText());
    pairing.setEnabled(other.getSelectionIndex() > 0);
    return Optional.of(other.getText()).filter(name -> other.getSelectionIndex() > 0);
  }

  Pairing pairing() {
    return Pairing.values()[pairing.getSelectionIndex()];
  }
}
