package org.ohmbeam.ui.internal.wizard;

import java.util.List;
import java.util.function.UnaryOperator;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;

/** A wizard's page that lists some studies, with their descriptions. */
final class ChoicePage extends WizardPage {
  private final List<String> names;
  private final UnaryOperator<String> texts;
  private String chosen;

  ChoicePage(String title, List<String> names, UnaryOperator<String> texts, String first) {
    super(title, title, null);
    this.names = names;
    this.texts = texts;
    chosen = first;
  }

  String chosen() {
    return chosen;
  }

  @Override
  @NonNullByDefault({})
  public void createControl(Composite parent) {
    var list = new org.eclipse.swt.widgets.List(parent, SWT.BORDER | SWT.V_SCROLL);
    list.setItems(names.toArray(String[]::new));
    list.setSelection(new String[] {chosen});
    list.addListener(
        SWT.Selection, event -> choose(list.getItem(Math.max(0, list.getSelectionIndex()))));
    choose(chosen);
    setControl(list);
  }

  @Override
  public void setVisible(boolean visible) {
    super.setVisible(visible);
    if (visible) {
      getControl().setFocus();
    }
  }

  private void choose(String name) {
    chosen = name;
    setDescription(texts.apply(name).replaceAll("(?s).*<description>|</description>.*", ""));
  }
}
