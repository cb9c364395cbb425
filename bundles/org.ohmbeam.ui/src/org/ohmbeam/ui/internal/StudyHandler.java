package org.ohmbeam.ui.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Optional;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.handlers.HandlerUtil;
import org.ohmbeam.model.edit.internal.Edits;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.ui.internal.session.Session;

/** The commands of the Study menu, on the study of the active editor. */
public final class StudyHandler extends AbstractHandler {
  @Override
  @NonNullByDefault({})
  public Object execute(ExecutionEvent event) throws ExecutionException {
    Session session = HandlerUtil.getActiveEditor(event).getAdapter(Session.class);
    if (event.getCommand().getId().endsWith(".run")) {
      session.run();
    } else if (event.getCommand().getId().endsWith(".exportPart")) {
      PartExport.ask(HandlerUtil.getActiveShell(event), session);
    } else if (event.getCommand().getId().endsWith(".prepare")) {
      prepare(session, event);
    } else {
      var dialog = new DirectoryDialog(HandlerUtil.getActiveShell(event));
      dialog.setText("Export Report");
      dialog.setFilterPath(String.valueOf(session.file().getParent()));
      Optional.ofNullable(dialog.open()).ifPresent(folder -> session.export(Path.of(folder)));
    }
    return null;
  }

  /** Adds a preparation of data, and shows its settings. */
  private static void prepare(Session session, ExecutionEvent event) throws ExecutionException {
    Optional<Study> study =
        session.study().filter(s -> !s.getLinks().isEmpty() || !s.getSimulations().isEmpty());
    if (study.isEmpty()) {
      MessageDialog.openInformation(
          HandlerUtil.getActiveShell(event),
          "Prepare Data",
          "The study has no data yet; import or simulate some.");
      return;
    }
    var added = new ArrayList<EObject>();
    session
        .history()
        .edit(
            "Prepare Data",
            () -> added.add(Edits.addPreparation(study.get(), session.link().object())));
    try {
      HandlerUtil.getActiveWorkbenchWindow(event)
          .getActivePage()
          .showView(IPageLayout.ID_PROP_SHEET, null, IWorkbenchPage.VIEW_VISIBLE);
    } catch (CoreException e) {
      throw new ExecutionException("The Properties view cannot be shown", e);
    }
    session.link().select(added.stream().findFirst());
  }
}
