package org.ohmbeam.ui.views.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.ohmbeam.core.spi.Parameter;

/** The sliders and switches of one analysis, derived from its parameters. */
final class ParameterForm extends Composite {
  private final List<Slider> sliders = new ArrayList<>();
  private final Map<Parameter, Button> switches = new HashMap<>();
  private final BiConsumer<Parameter, String> changed;
  private List<Parameter> parameters = List.of();

  ParameterForm(Composite parent, BiConsumer<Parameter, String> changed) {
    super(parent, SWT.NONE);
    this.changed = changed;
    GridLayoutFactory.fillDefaults().numColumns(2).spacing(4, 2).applyTo(this);
  }

  /**
   * @param values what the study sets, or the defaults
   * @param chosen values that the analysis found by itself, which cannot be dragged
   */
  void show(
      List<Parameter> wanted, Function<Parameter, String> values, Map<String, String> chosen) {
    if (!wanted.equals(parameters)) {
      rebuild(wanted);
    }
    for (Slider slider : sliders) {
      String id = slider.parameter().id();
      slider.show(
          chosen.getOrDefault(id, values.apply(slider.parameter())), !chosen.containsKey(id));
    }
    switches.forEach(
        (parameter, button) -> {
          button.setSelection(
              chosen.getOrDefault(parameter.id(), values.apply(parameter)).equals("true"));
          button.setEnabled(!chosen.containsKey(parameter.id()));
        });
  }

  private void rebuild(List<Parameter> wanted) {
    parameters = wanted;
    sliders.clear();
    switches.clear();
    Stream.of(getChildren()).forEach(Control::dispose);
    for (Parameter parameter : wanted) {
      if (parameter.slider().isPresent()) {
        sliders.add(new Slider(this, parameter, value -> changed.accept(parameter, value)));
      }
    }
    for (Parameter parameter : wanted) {
      // Switches that are on by default are safeguards, and belong in the study file.
      if (parameter.kind() == Parameter.Kind.FLAG && parameter.fallback().equals("false")) {
        var button = new Button(this, SWT.CHECK);
        button.setText(parameter.id());
        button.setToolTipText(parameter.help());
        button.addListener(
            SWT.Selection,
            event -> changed.accept(parameter, String.valueOf(button.getSelection())));
        switches.put(parameter, button);
      }
    }
    getParent().layout(true, true);
  }
}
