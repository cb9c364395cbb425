package org.ohmbeam.ui.views.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.ui.internal.widget.Widgets;

/**
 * The controls for the parameters of a method. Its main settings come first, and then each group
 * under a heading. Within each of these, parameters with sliders come first.
 */
final class ParameterForm extends Composite {
  /** The width of the labels, in points. A longer label wraps, so the fields keep their room. */
  private static final int LABEL_WIDTH = 138;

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
   * Shows the parameters with their values, and returns whether the controls were made anew.
   *
   * @param names what a data parameter may name
   * @param values what the study sets, or the defaults
   * @param chosen values that the analysis found by itself, which cannot be changed
   */
  boolean show(
      List<Parameter> parameters,
      List<String> names,
      Function<Parameter, String> values,
      Map<String, String> chosen) {
    boolean rebuild = !built.equals(List.of(parameters, names));
    if (rebuild) {
      built = List.of(parameters, names);
      controls.clear();
      Stream.of(getChildren()).forEach(Control::dispose);
      groups(parameters)
          .forEach(
              (heading, members) -> {
                if (!heading.isEmpty()) {
                  addHeading(heading);
                }
                members.forEach(p -> controls.put(p, control(p, names)));
              });
      requestLayout();
    }
    controls.forEach(
        (parameter, control) ->
            control.accept(
                chosen.getOrDefault(parameter.id(), values.apply(parameter)),
                !chosen.containsKey(parameter.id())));
    return rebuild;
  }

  /** The parameters by heading, in the order of the form. The main settings have an empty one. */
  static Map<String, List<Parameter>> groups(List<Parameter> parameters) {
    Map<String, List<Parameter>> groups = new LinkedHashMap<>();
    parameters.stream()
        .sorted(Comparator.comparing(p -> !p.group().isEmpty()))
        .forEach(p -> groups.computeIfAbsent(p.group(), heading -> new ArrayList<>()).add(p));
    groups
        .values()
        .forEach(members -> members.sort(Comparator.comparing(p -> p.slider().isEmpty())));
    return groups;
  }

  /** The help of a parameter, after the id by which studies, flags and messages name it. */
  static String tooltip(Parameter parameter) {
    return parameter.id() + ": " + parameter.help();
  }

  private void addHeading(String text) {
    var heading = new Label(this, SWT.WRAP);
    heading.setText(LegacyActionTools.escapeMnemonics(text));
    heading.setFont(JFaceResources.getFontRegistry().getBold(JFaceResources.DEFAULT_FONT));
    GridDataFactory.fillDefaults()
        .span(2, 1)
        .indent(0, 6)
        .hint(LABEL_WIDTH, SWT.DEFAULT)
        .applyTo(heading);
  }

  /** Makes the control, and returns what shows a value in it. */
  private BiConsumer<String, Boolean> control(Parameter parameter, List<String> names) {
    Consumer<String> set = value -> changed.accept(parameter, value);
    String text =
        LegacyActionTools.escapeMnemonics(
            parameter.label() + (parameter.unit().isEmpty() ? "" : " (" + parameter.unit() + ")"));
    if (parameter.kind() == Parameter.Kind.FLAG) {
      Button button =
          Widgets.button(
              this,
              SWT.CHECK | SWT.WRAP,
              text,
              tooltip(parameter),
              on -> set.accept(String.valueOf(on)));
      GridDataFactory.fillDefaults().span(2, 1).hint(LABEL_WIDTH, SWT.DEFAULT).applyTo(button);
      return (value, enabled) -> {
        button.setSelection(value.equals("true"));
        button.setEnabled(enabled);
      };
    }
    var label = new Label(this, SWT.WRAP);
    label.setText(text);
    label.setToolTipText(tooltip(parameter));
    GridDataFactory.swtDefaults().hint(LABEL_WIDTH, SWT.DEFAULT).applyTo(label);
    if (parameter.kind() == Parameter.Kind.CHOICE || parameter.kind() == Parameter.Kind.DATA) {
      List<String> items =
          parameter.kind() == Parameter.Kind.DATA
              ? Stream.concat(Stream.of(""), names.stream()).toList()
              : parameter.choices();
      Combo combo = Widgets.combo(this, tooltip(parameter), set);
      return (value, enabled) -> Widgets.fill(combo, items, value);
    }
    return new ParameterField(this, parameter, set)::show;
  }
}
