package org.ohmbeam.ui.internal.form;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.ISharedImages;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.ui.internal.widget.Banner;

/** Asks for the values of some parameters. */
public final class FormDialog extends Dialog {
  private final String title;
  private final String explanation;
  private final List<Parameter> parameters;
  private final Map<String, String> values;
  private final Set<String> refused = new HashSet<>();
  private Consumer<Settings> listener = settings -> {};
  private BooleanSupplier sound = () -> true;

  public FormDialog(
      Shell parent,
      String title,
      String explanation,
      List<Parameter> parameters,
      Map<String, String> values) {
    super(parent);
    this.title = title;
    this.explanation = explanation;
    this.parameters = parameters;
    this.values = new HashMap<>(values);
  }

  /**
   * Tells a listener of each change. It may throw {@link InputException} to refuse the values as a
   * whole.
   */
  public void onChange(Consumer<Settings> changed) {
    listener = changed;
  }

  /** Opens the dialog, and returns the values unless the user cancels. */
  public Optional<Settings> ask() {
    return open() == OK ? Optional.of(settings()) : Optional.empty();
  }

  private Settings settings() {
    return new Settings(title, parameters, values);
  }

  @Override
  @NonNullByDefault({})
  protected Control createDialogArea(Composite parent) {
    getShell().setText(title);
    var area = (Composite) super.createDialogArea(parent);
    var banner = new Banner(area);
    banner.show(explanation, ISharedImages.IMG_OBJS_INFO_TSK);
    GridDataFactory.fillDefaults()
        .grab(true, false)
        .hint(400, SWT.DEFAULT)
        .exclude(explanation.isEmpty())
        .applyTo(banner);
    var form = new Form(area);
    GridDataFactory.fillDefaults()
        .grab(true, true)
        .hint(400, 40 + 32 * parameters.size())
        .applyTo(form);
    var fault = new Banner(form.header);
    var subject =
        new SettingsSubject(parameters, List.of(), id -> values.getOrDefault(id, ""), values::put);
    sound =
        () -> {
          form.show(checked(subject), this);
          try {
            listener.accept(settings());
            fault.show("", ISharedImages.IMG_OBJS_ERROR_TSK);
          } catch (InputException e) {
            fault.show(String.valueOf(e.getMessage()), ISharedImages.IMG_OBJS_ERROR_TSK);
          }
          form.reflow();
          return fault.text().isEmpty() && refused.isEmpty();
        };
    form.show(checked(subject), this);
    parent
        .getDisplay()
        .asyncExec(
            () -> {
              if (!form.isDisposed()) {
                form.setFocus();
                // A listener may show a preview, which should be there from the start.
                if (parameters.stream().noneMatch(Parameter::required)) {
                  sound.getAsBoolean();
                }
              }
            });
    return area;
  }

  /** Remembers which fields hold text that was refused, since OK must not drop that in silence. */
  private Form.Subject checked(Form.Subject subject) {
    return new Form.Subject() {
      @Override
      public List<FormField> fields() {
        return subject.fields();
      }

      @Override
      public String value(FormField field) {
        return subject.value(field);
      }

      @Override
      public Optional<String> set(FormField field, String text) {
        Optional<String> objection = subject.set(field, text);
        refused.remove(field.id());
        objection.ifPresentOrElse(why -> refused.add(field.id()), sound::getAsBoolean);
        return objection;
      }
    };
  }

  @Override
  protected void okPressed() {
    // Text that is still being typed is entered when its field loses the focus.
    Optional.ofNullable(getShell().getDisplay().getFocusControl())
        .ifPresent(control -> control.notifyListeners(SWT.FocusOut, new Event()));
    if (sound.getAsBoolean()) {
      super.okPressed();
    }
  }

  @Override
  protected boolean isResizable() {
    return true;
  }
}
