package org.ohmbeam.ui.internal.form;

import java.util.LinkedHashMap;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceColors;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swt.widgets.Text;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.ui.internal.widget.Widgets;

/** The controls of one field, with a line below them that says what is wrong with its value. */
final class FormRow {
  private static final int SLIDER_STEPS = 400;

  /**
   * The least width of a label, in points. A longer label wraps, so that the fields keep their
   * room.
   */
  private static final int LABEL_WIDTH = 104;

  final FormField field;
  private final Function<String, Optional<String>> set;
  private final Runnable resized;
  private final Control control;
  private final Optional<Scale> slider;
  private final Label message;

  /** The subject's value as it was last shown; empty before the first. */
  private Optional<String> value = Optional.empty();

  /** Why the typed text was refused. That text stays, so that it can be mended. */
  private Optional<String> refusal = Optional.empty();

  private Optional<String> fault = Optional.empty();
  private boolean retired;

  /** The function sets a value, or returns why it cannot. */
  FormRow(
      Composite parent, FormField field, Function<String, Optional<String>> set, Runnable resized) {
    this.field = field;
    this.set = set;
    this.resized = resized;
    String text = LegacyActionTools.escapeMnemonics(field.label());
    if (field.entry() == FormField.Entry.FLAG) {
      control =
          Widgets.button(parent, SWT.CHECK | SWT.WRAP, text, "", on -> enter(String.valueOf(on)));
      GridDataFactory.fillDefaults().span(2, 1).hint(LABEL_WIDTH, SWT.DEFAULT).applyTo(control);
    } else {
      var label = new Label(parent, SWT.WRAP);
      label.setText(text);
      label.setToolTipText(field.help());
      GridDataFactory.fillDefaults()
          .align(SWT.FILL, SWT.CENTER)
          .grab(true, false)
          .hint(LABEL_WIDTH, SWT.DEFAULT)
          .minSize(LABEL_WIDTH, 0)
          .applyTo(label);
      control =
          field.entry() == FormField.Entry.ONE
              ? Widgets.combo(parent, "", this::enter)
              : text(parent);
    }
    control.setToolTipText(field.help());
    control.setData(field.id());
    slider = field.slider().map(span -> slider(parent, span));
    message = new Label(parent, SWT.WRAP);
    GridDataFactory.fillDefaults().span(2, 1).hint(LABEL_WIDTH, SWT.DEFAULT).applyTo(message);
    Widgets.setShown(message, false);
  }

  private Text text(Composite parent) {
    boolean picks = field.entry() != FormField.Entry.TEXT;
    Composite holder = picks ? new Composite(parent, SWT.NONE) : parent;
    var text = new Text(holder, SWT.BORDER);
    text.setMessage(field.fallback());
    GridDataFactory.fillDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .grab(true, false)
        .hint(picks ? 20 : 50, SWT.DEFAULT)
        .applyTo(text);
    text.addListener(SWT.DefaultSelection, event -> commit());
    text.addListener(SWT.FocusOut, event -> commit());
    if (picks) {
      GridLayoutFactory.fillDefaults().numColumns(2).spacing(0, 0).applyTo(holder);
      GridDataFactory.fillDefaults().grab(true, false).applyTo(holder);
      Widgets.menuButton(holder, "", "Pick from a list", this::offer).setText("▾");
    }
    return text;
  }

  private void offer(IMenuManager menu) {
    Set<String> now =
        field.entry() == FormField.Entry.SEVERAL
            ? Stream.of(value.orElse("").split(",\\s*|\\s+(?=[EH][xyz]\\b)"))
                .collect(Collectors.toSet())
            : Set.of(value.orElse(""));
    field
        .choices()
        .forEach(
            (choice, label) ->
                menu.add(
                    Widgets.check(
                        label,
                        now.contains(choice),
                        on ->
                            enter(
                                field.choices().keySet().stream()
                                    .filter(
                                        other ->
                                            other.equals(choice)
                                                ? on
                                                : field.entry() == FormField.Entry.SEVERAL
                                                    && now.contains(other))
                                    .collect(Collectors.joining(", "))))));
  }

  private Scale slider(Composite parent, Interval span) {
    var scale = new Scale(parent, SWT.HORIZONTAL);
    scale.setMaximum(SLIDER_STEPS);
    scale.setIncrement(4);
    scale.setPageIncrement(20);
    scale.setData(field.id());
    scale.setToolTipText(field.help());
    GridDataFactory.fillDefaults().span(2, 1).applyTo(scale);
    scale.addListener(SWT.MouseWheel, event -> event.doit = false);
    scale.addListener(
        SWT.Selection,
        event ->
            enter(
                Numbers.rounded(
                    span.min() + span.length() * scale.getSelection() / SLIDER_STEPS, 6)));
    return scale;
  }

  /** Shows a value without reporting it as a change. */
  void show(String next, boolean locked, Optional<String> wrong) {
    if (!value.equals(Optional.of(next))) {
      value = Optional.of(next);
      refusal = Optional.empty();
      String effective = next.isEmpty() ? field.fallback() : next;
      if (control instanceof Text text) {
        text.setText(next);
      } else if (control instanceof Combo combo) {
        // A value that is no longer on offer is still shown, beside its fault.
        var choices = new LinkedHashMap<>(field.choices());
        String shown = choices.containsKey(next) ? next : effective;
        choices.putIfAbsent(shown, shown);
        Widgets.fill(combo, choices, shown);
      } else {
        ((Button) control).setSelection(effective.equals("true"));
      }
      slider.ifPresent(scale -> place(scale, effective));
    }
    control.setEnabled(!locked);
    slider.ifPresent(scale -> scale.setEnabled(!locked));
    fault = wrong;
    explain();
  }

  private void place(Scale scale, String number) {
    Interval span = field.slider().orElseThrow();
    try {
      scale.setSelection(
          (int) Math.round(SLIDER_STEPS * (Numbers.parse(number) - span.min()) / span.length()));
    } catch (InputException e) {
      // The slider stays where it is, and the field shows the text.
    }
  }

  /** Takes what is being typed, and makes the next {@link #show} replace it. */
  void leave() {
    commit();
    value = Optional.empty();
  }

  boolean focus() {
    if (control instanceof Text text) {
      text.selectAll();
    }
    return control.setFocus();
  }

  /** The controls are about to go, and what they lose with the focus is no entry. */
  void retire() {
    retired = true;
  }

  private void commit() {
    if (!retired && value.isPresent() && control instanceof Text text) {
      String typed = text.getText().strip();
      if (typed.equals(value.get())) {
        refusal = Optional.empty();
        explain();
      } else {
        enter(typed);
      }
    }
  }

  private void enter(String text) {
    Optional<String> objection = set.apply(text);
    if (!retired) {
      refusal = objection;
      explain();
    }
  }

  private void explain() {
    String text = LegacyActionTools.escapeMnemonics(refusal.or(() -> fault).orElse(""));
    if (!text.equals(message.getText())) {
      message.setText(text);
      message.setData("org.eclipse.e4.ui.css.disabled", true);
      message.setForeground(JFaceColors.getErrorText(message.getDisplay()));
      Widgets.setShown(message, !text.isEmpty());
      resized.run();
    }
  }
}
