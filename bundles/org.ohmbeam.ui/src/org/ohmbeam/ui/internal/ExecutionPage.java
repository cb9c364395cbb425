package org.ohmbeam.ui.internal;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.preferences.InstanceScope;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.preference.ComboFieldEditor;
import org.eclipse.jface.preference.FieldEditor;
import org.eclipse.jface.preference.FieldEditorPreferencePage;
import org.eclipse.jface.preference.StringFieldEditor;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchPreferencePage;
import org.eclipse.ui.preferences.ScopedPreferenceStore;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.workflow.internal.cluster.Cluster;
import org.ohmbeam.workflow.internal.extension.Catalogue;

/**
 * The preferences that say where solves run. Their fields are derived from the executors'
 * parameters.
 */
public final class ExecutionPage extends FieldEditorPreferencePage
    implements IWorkbenchPreferencePage {
  private static final String NODE = "org.ohmbeam.ui";

  public ExecutionPage() {
    super(GRID);
  }

  /**
   * The cluster that the preferences now choose, if any. Its tasks go into this folder unless the
   * preferences name another.
   */
  public static Optional<Cluster> cluster(Catalogue catalogue, Path folder) {
    Map<String, String> settings = new HashMap<>();
    Cluster.parameters(catalogue)
        .forEach(
            p ->
                settings.put(
                    p.id(),
                    Platform.getPreferencesService().getString(NODE, p.id(), p.fallback(), null)));
    return Cluster.of(
        catalogue, settings.getOrDefault("executor", Cluster.LOCAL), settings, folder);
  }

  @Override
  @NonNullByDefault({})
  public void init(IWorkbench workbench) {
    setPreferenceStore(new ScopedPreferenceStore(InstanceScope.INSTANCE, NODE));
    setDescription(
        "Where 3D solves run. On a cluster, tasks go through the project's .results folder unless another is given.");
  }

  @Override
  protected void createFieldEditors() {
    for (Parameter parameter :
        Cluster.parameters(Catalogue.installed(ILog.of(ExecutionPage.class)::warn))) {
      getPreferenceStore().setDefault(parameter.id(), parameter.fallback());
      String label =
          parameter.label() + (parameter.unit().isEmpty() ? "" : " (" + parameter.unit() + ")");
      FieldEditor field =
          !parameter.choices().isEmpty()
              ? new ComboFieldEditor(
                  parameter.id(),
                  label,
                  parameter.choices().stream()
                      .map(c -> new String[] {c, c})
                      .toArray(String[][]::new),
                  getFieldEditorParent())
              : new StringFieldEditor(parameter.id(), label, 30, getFieldEditorParent()) {
                @Override
                protected boolean doCheckState() {
                  try {
                    new Settings("", List.of(parameter), Map.of(parameter.id(), getStringValue()));
                    return true;
                  } catch (InputException e) {
                    setErrorMessage(e.getMessage());
                    return false;
                  }
                }
              };
      field.getLabelControl(getFieldEditorParent()).setToolTipText(parameter.help());
      addField(field);
    }
  }
}
