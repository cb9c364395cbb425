package org.ohmbeam.ui.views.internal;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swt.widgets.Text;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.spi.Parameter;

/** A slider and a field for one number of an analysis. */
final class Slider {
  private static final int STEPS = 400;

  private final Parameter parameter;
  private final Interval span;
  private final Text field;
  private final Scale scale;

  /** Adds its controls to a grid of two columns. */
  Slider(Composite parent, Parameter parameter, Consumer<String> changed) {
    this.parameter = parameter;
    span = parameter.slider().orElseThrow();
    var label = new Label(parent, SWT.NONE);
    label.setText(
        parameter.id() + (parameter.unit().isEmpty() ? "" : " (" + parameter.unit() + ")"));
    field = new Text(parent, SWT.BORDER | SWT.RIGHT);
    GridDataFactory.swtDefaults()
        .align(SWT.END, SWT.CENTER)
        .grab(true, false)
        .hint(56, SWT.DEFAULT)
        .applyTo(field);
    scale = new Scale(parent, SWT.HORIZONTAL);
    scale.setMaximum(STEPS);
    scale.setIncrement(4);
    scale.setPageIncrement(20);
    scale.setData(parameter.id());
    GridDataFactory.fillDefaults().span(2, 1).applyTo(scale);
    Stream.of(label, field, scale).forEach(control -> control.setToolTipText(parameter.help()));
    scale.addListener(
        SWT.Selection,
        event ->
            changed.accept(
                Numbers.rounded(span.min() + span.length() * scale.getSelection() / STEPS, 6)));
    field.addListener(SWT.DefaultSelection, event -> commit(changed));
    field.addListener(SWT.FocusOut, event -> commit(changed));
  }

  Parameter parameter() {
    return parameter;
  }

  /** Shows a value without reporting it as a change. */
  void show(String value, boolean enabled) {
    if (!value.equals(field.getData())) {
      field.setData(value);
      field.setText(value);
      parse(value)
          .ifPresent(
              number ->
                  scale.setSelection(
                      (int) Math.round(STEPS * (number - span.min()) / span.length())));
    }
    field.setEnabled(enabled);
    scale.setEnabled(enabled);
  }

  /** Text that is no allowed number goes back to the last value. */
  private void commit(Consumer<String> changed) {
    String text = field.getText().strip().replace(',', '.');
    if (parse(text).filter(parameter.range()::contains).isEmpty()) {
      field.setText(String.valueOf(field.getData()));
    } else if (!text.equals(field.getData())) {
      changed.accept(text);
    }
  }

  private static Optional<Double> parse(String text) {
    try {
      return Optional.of(Numbers.parse(text));
    } catch (InputException e) {
      return Optional.empty();
    }
  }
}
