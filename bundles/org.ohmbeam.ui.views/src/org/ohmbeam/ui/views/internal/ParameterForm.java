package org.ohmbeam.ui.views.internal;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.ui.internal.Widgets;

/**
 * The controls of one analysis, derived from its parameters: sliders first, then the rest in order.
 */
final class ParameterForm extends Composite {
  private final Map<Parameter, BiConsumer<String, Boolean>> controls = new HashMap<>();
  private final BiConsumer<Parameter, String> changed;
  private Object built = "";

  ParameterForm(Composite parent, BiConsumer<Parameter, String> changed) {
    super(parent, SWT.NONE);
    this.changed = changed;
    GridLayoutFactory.fillDefaults().numColumns(2).spacing(4, 2).applyTo(this);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(this);
  }

  /**
   * @param names what a data parameter may name
   * @param values what the study sets, or the defaults
   * @param chosen values that the analysis found by itself, which cannot be changed
   */
  void show(
      List<Parameter> parameters,
      List<String> names,
      Function<Parameter, String> values,
      Map<String, String> chosen) {
    if (!built.equals(List.of(parameters, names))) {
      built = List.of(parameters, names);
      controls.clear();
      Stream.of(getChildren()).forEach(Control::dispose);
      parameters.stream()
          .sorted(Comparator.comparing(p -> p.slider().isEmpty()))
          .forEach(p -> controls.put(p, control(p, names)));
      requestLayout();
    }
    controls.forEach(
        (parameter, control) ->
            control.accept(
                chosen.getOrDefault(parameter.id(), values.apply(parameter)),
                !chosen.containsKey(parameter.id())));
  }

  /** Makes the control, and returns what shows a value in it. */
  private BiConsumer<String, Boolean> control(Parameter parameter, List<String> names) {
    Consumer<String> set = value -> changed.accept(parameter, value);
    if (parameter.kind() == Parameter.Kind.FLAG) {
      Button button =
          Widgets.button(
              this,
              SWT.CHECK,
              parameter.id(),
              parameter.help(),
              on -> set.accept(String.valueOf(on)));
      GridDataFactory.fillDefaults().span(2, 1).applyTo(button);
      return (value, enabled) -> {
        button.setSelection(value.equals("true"));
        button.setEnabled(enabled);
      };
    }
    var label = new Label(this, SWT.NONE);
    label.setText(
        parameter.id() + (parameter.unit().isEmpty() ? "" : " (" + parameter.unit() + ")"));
    label.setToolTipText(parameter.id() + ": " + parameter.help());
    GridDataFactory.swtDefaults().hint(138, SWT.DEFAULT).applyTo(label);
    if (parameter.kind() == Parameter.Kind.CHOICE || parameter.kind() == Parameter.Kind.DATA) {
      List<String> items =
          parameter.kind() == Parameter.Kind.DATA
              ? Stream.concat(Stream.of(""), names.stream()).toList()
              : parameter.choices();
      Combo combo = Widgets.combo(this, parameter.help(), set);
      return (value, enabled) -> Widgets.fill(combo, items, value);
    }
    return new Field(this, parameter, set)::show;
  }
}
