package org.ohmbeam.ui.internal.form;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.ohmbeam.ui.internal.widget.Widgets;

/**
 * A scrolling form. Its main fields come first, and each group is folded away under a heading until
 * it is needed.
 */
public final class Form extends ScrolledComposite {
  /** What a form shows and changes. */
  public interface Subject {
    List<FormField> fields();

    /** The value that is set; empty if the field is left to its fallback. */
    String value(FormField field);

    /** Sets a value, or returns why it cannot. */
    Optional<String> set(FormField field, String text);

    /** What is wrong with the value that is set. */
    default Optional<String> fault(FormField field) {
      return Optional.empty();
    }

    /** Whether a search has chosen the value, so that it cannot be typed. */
    default boolean isLocked(FormField field) {
      return false;
    }
  }

  /** Holds the caller's own controls, above the fields. */
  public final Composite header;

  private final Composite page;
  private final Composite body;
  private final List<FormRow> rows = new ArrayList<>();
  private final Map<String, Button> headings = new HashMap<>();
  private final Set<String> unfolded = new HashSet<>();
  private List<FormField> built = List.of();
  private Optional<Subject> subject = Optional.empty();
  private Object owner = "";

  public Form(Composite parent) {
    super(parent, SWT.V_SCROLL);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(this);
    page = new Composite(this, SWT.NONE);
    GridLayoutFactory.fillDefaults().extendedMargins(4, 12, 0, 4).spacing(0, 2).applyTo(page);
    header = part(1);
    body = part(2);
    setContent(page);
    setExpandHorizontal(true);
    setExpandVertical(true);
    setShowFocusedControl(true);
    addListener(SWT.Resize, event -> reflow());
  }

  private Composite part(int columns) {
    var part = new Composite(page, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(columns).spacing(4, 2).applyTo(part);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(part);
    return part;
  }

  /**
   * Shows a subject. The controls are made anew only if its fields differ from the last one's.
   *
   * @param of what the values belong to. Text that is being typed stays for as long as that is the
   *     same.
   */
  public void show(Subject next, Object of) {
    if (!of.equals(owner)) {
      owner = of;
      // What was typed for the last subject goes to that subject, before the form turns to the
      // next.
      List.copyOf(rows).forEach(FormRow::leave);
    }
    subject = Optional.of(next);
    List<FormField> fields = next.fields();
    boolean opened =
        unfolded.addAll(
            fields.stream()
                .filter(field -> !field.group().isEmpty() && next.fault(field).isPresent())
                .map(FormField::group)
                .toList());
    if (opened || !fields.equals(built)) {
      built = fields;
      build();
    }
    showValues();
  }

  /**
   * The fields by heading, in the order of the form. Main fields have an empty one, and sliders
   * lead.
   */
  public static Map<String, List<FormField>> groups(List<FormField> fields) {
    Map<String, List<FormField>> groups = new LinkedHashMap<>();
    fields.stream()
        .sorted(Comparator.comparing(field -> !field.group().isEmpty()))
        .forEach(
            field ->
                groups.computeIfAbsent(field.group(), heading -> new ArrayList<>()).add(field));
    groups
        .values()
        .forEach(members -> members.sort(Comparator.comparing(field -> field.slider().isEmpty())));
    return groups;
  }

  /** Puts the cursor into the first field. */
  @Override
  public boolean setFocus() {
    return rows.stream().findFirst().map(FormRow::focus).orElseGet(super::setFocus);
  }

  /** Fits the scroll bar to the content, after that has changed. */
  public void reflow() {
    setMinHeight(page.computeSize(Math.max(100, getClientArea().width), SWT.DEFAULT).y);
    page.layout(true, true);
  }

  private void build() {
    rows.forEach(FormRow::retire);
    rows.clear();
    headings.clear();
    Stream.of(body.getChildren()).forEach(Control::dispose);
    groups(built)
        .forEach(
            (heading, members) -> {
              if (!heading.isEmpty()) {
                Button button =
                    Widgets.button(
                        body,
                        SWT.PUSH | SWT.FLAT | SWT.LEFT,
                        "",
                        "Show or hide these settings",
                        on -> getDisplay().asyncExec(() -> fold(heading)));
                GridDataFactory.fillDefaults().span(2, 1).hint(50, SWT.DEFAULT).applyTo(button);
                headings.put(heading, button);
              }
              if (heading.isEmpty() || unfolded.contains(heading)) {
                members.forEach(
                    field ->
                        rows.add(
                            new FormRow(
                                body,
                                field,
                                text -> subject.orElseThrow().set(field, text),
                                this::reflow)));
              }
            });
    showValues();
    reflow();
  }

  private void fold(String heading) {
    if (!isDisposed()) {
      if (!unfolded.remove(heading)) {
        unfolded.add(heading);
      }
      build();
      Optional.ofNullable(headings.get(heading)).ifPresent(Control::setFocus);
    }
  }

  /** A heading says how many of its fields are set, so that folding hides no surprise. */
  private void showValues() {
    Subject shown = subject.orElseThrow();
    rows.forEach(
        row -> row.show(shown.value(row.field), shown.isLocked(row.field), shown.fault(row.field)));
    headings.forEach(
        (heading, button) -> {
          long set =
              built.stream()
                  .filter(field -> field.group().equals(heading) && !shown.value(field).isEmpty())
                  .count();
          String text =
              (unfolded.contains(heading) ? "▾ " : "▸ ")
                  + LegacyActionTools.escapeMnemonics(heading)
                  + (set > 0 ? " (" + set + " set)" : "");
          if (!text.equals(button.getText())) {
            button.setText(text);
          }
        });
  }
}
