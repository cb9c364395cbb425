package org.ohmbeam.ui.views.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.core.resources.IProject;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.swt.widgets.Label;
import org.junit.jupiter.api.Test;
import org.ohmbeam.ui.internal.project.Projects;

/** A file becomes part of a study by way of the wizard. */
class ImportTest extends Bench {
  @Test
  void dataAreCopiedLinkedAndShown() throws Exception {
    IProject project = Projects.create("imports");
    var wizard =
        new ImportWizard(
            project, Path.of("../../examples/data/line.emdata").toAbsolutePath().toString());
    var dialog = new WizardDialog(page().getWorkbenchWindow().getShell(), wizard);
    dialog.setBlockOnOpen(false);
    dialog.open();
    until("the preview", wizard::canFinish);
    assertTrue(
        below(dialog.getShell())
            .anyMatch(c -> c instanceof Label l && l.getText().matches("(?i)water res.*")),
        "The form must offer the settings that all readers share");
    assertTrue(wizard.performFinish());
    dialog.close();
    assertTrue(project.getFile("data/line.emdata").exists());
    assertEquals(520_000, session().study().orElseThrow().getGeoreference().getEasting());
    show("data");
    until("a gather", () -> series("Amplitude", "").findAny().isPresent());
    assertTrue(session().hasCurrentData());
    Files.writeString(Path.of(project.getFile("data/line.emdata").getLocationURI()), "spoilt");
    until("the change of the linked file", () -> !session().hasCurrentData());
    session().history().undo();
    assertEquals(List.of(), session().study().orElseThrow().getLinks());
  }
}
