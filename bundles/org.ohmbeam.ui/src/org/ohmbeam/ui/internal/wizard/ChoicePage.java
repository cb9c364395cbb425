package org.ohmbeam.ui.internal.wizard;

import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.ohmbeam.ui.internal.project.Projects;

/** A wizard's page that lists the studies of one folder of this bundle, with their descriptions. */
final class ChoicePage extends WizardPage {
  private final String folder;
  private String chosen;

  ChoicePage(String title, String folder, String first) {
    super(folder, title, null);
    this.folder = folder;
    chosen = first;
  }

  String chosen() {
    return chosen;
  }

  @Override
  @NonNullByDefault({})
  public void createControl(Composite parent) {
    var list = new org.eclipse.swt.widgets.List(parent, SWT.BORDER | SWT.V_SCROLL);
    list.setItems(Projects.bundled(folder, ".ohm").toArray(String[]::new));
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
    setDescription(
        Projects.text(folder + "/" + name + ".ohm")
            .replaceAll("(?s).*<description>|</description>.*", ""));
  }
}
