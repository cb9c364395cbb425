package org.ohmbeam.ui.views.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swt.widgets.Text;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/** A text field for one parameter, with a slider below it if the parameter has one. */
final class ParameterField {
  private static final int STEPS = 400;

  private final Parameter parameter;
  private final Text text;
  private final Optional<Scale> scale;

  ParameterField(Composite parent, Parameter parameter, Consumer<String> changed) {
    this.parameter = parameter;
    text = new Text(parent, SWT.BORDER);
    text.setToolTipText(ParameterForm.tooltip(parameter));
    GridDataFactory.fillDefaults().grab(true, false).hint(50, SWT.DEFAULT).applyTo(text);
    text.addListener(SWT.DefaultSelection, event -> commit(changed));
    text.addListener(SWT.FocusOut, event -> commit(changed));
    scale =
        parameter
            .slider()
            .map(
                span -> {
                  var slider = new Scale(parent, SWT.HORIZONTAL);
                  slider.setMaximum(STEPS);
                  slider.setIncrement(4);
                  slider.setPageIncrement(20);
                  slider.setData(parameter.id());
                  slider.setToolTipText(ParameterForm.tooltip(parameter));
                  GridDataFactory.fillDefaults().span(2, 1).applyTo(slider);
                  slider.addListener(SWT.MouseWheel, event -> event.doit = false);
                  slider.addListener(
                      SWT.Selection,
                      event ->
                          changed.accept(
                              Numbers.rounded(
                                  span.min() + span.length() * slider.getSelection() / STEPS, 6)));
                  return slider;
                });
  }

  /** Shows a value without reporting it as a change. */
  void show(String value, boolean enabled) {
    if (!value.equals(text.getData())) {
      text.setData(value);
      text.setText(value);
      if (!value.isEmpty() && isAllowed(value)) {
        parameter
            .slider()
            .ifPresent(
                span ->
                    scale
                        .orElseThrow()
                        .setSelection(
                            (int)
                                Math.round(
                                    STEPS * (Numbers.parse(value) - span.min()) / span.length())));
      }
    }
    text.setEnabled(enabled);
    scale.ifPresent(slider -> slider.setEnabled(enabled));
  }

  /**
   * Reports the typed text if it is allowed, and otherwise restores the last value. An empty field
   * stands for the default.
   */
  private void commit(Consumer<String> changed) {
    String typed = text.getText().strip();
    if (!typed.isEmpty() && !isAllowed(typed)) {
      text.setText(String.valueOf(text.getData()));
    } else if (!typed.equals(text.getData())) {
      text.setData(typed);
      changed.accept(typed);
    }
  }

  private boolean isAllowed(String value) {
    text.setToolTipText(ParameterForm.tooltip(parameter));
    try {
      return new Settings("", List.of(parameter), Map.of(parameter.id(), value)).has(parameter);
    } catch (InputException e) {
      text.setToolTipText(e.getMessage() + ". " + parameter.help());
      return false;
    }
  }
}
