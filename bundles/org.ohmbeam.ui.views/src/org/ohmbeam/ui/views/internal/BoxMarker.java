package org.ohmbeam.ui.views.internal;

import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.model.edit.internal.Edits;
import org.ohmbeam.model.study.AnalysisStep;
import org.ohmbeam.ui.internal.session.Session;
import org.ohmbeam.ui.internal.widget.Widgets;

/**
 * A button that turns the next box dragged in a section into a setting of the analysis. It is shown
 * only for an analysis that has a parameter for such a box.
 */
final class BoxMarker {
  private final Button button;
  private final Supplier<Optional<Session>> session;
  private Optional<AnalysisStep> step = Optional.empty();

  BoxMarker(Composite bar, Supplier<Optional<Session>> session) {
    this.session = session;
    button =
        Widgets.button(
            bar,
            SWT.TOGGLE,
            "Mark Body",
            "Drag a box around a body in the section, to take it out of the background",
            on -> {});
    GridDataFactory.swtDefaults().exclude(true).applyTo(button);
    button.setVisible(false);
  }

  /** Shows or hides the button for the analysis of this name. */
  void show(String analysis) {
    step = session.get().flatMap(open -> open.analysis(analysis));
    Widgets.setShown(button, parameter().isPresent());
  }

  private Optional<Parameter> parameter() {
    return session.get().stream()
        .flatMap(open -> open.catalogue().analyses().stream())
        .filter(method -> step.filter(own -> method.id().equals(own.getMethod())).isPresent())
        .flatMap(method -> method.parameters().stream())
        .filter(parameter -> parameter.refersTo() == Parameter.Referent.SECTION_BOX)
        .findFirst();
  }

  /** Takes a box, in the panel's kilometres, if the button is down and the panel is a section. */
  boolean boxed(Panel panel, Interval along, Interval depths) {
    Optional<Parameter> parameter = parameter();
    if (!button.getSelection()
        || parameter.isEmpty()
        || panel.y().quantity() != Axis.Quantity.DEPTH) {
      return false;
    }
    button.setSelection(false);
    String box =
        Stream.of(along, depths)
            .map(km -> Math.round(1000 * km.min()) + ":" + Math.round(1000 * km.max()))
            .collect(Collectors.joining(","));
    session
        .get()
        .orElseThrow()
        .history()
        .edit("Mark body", () -> Edits.set(step.orElseThrow(), parameter.get().id(), box));
    return true;
  }
}
