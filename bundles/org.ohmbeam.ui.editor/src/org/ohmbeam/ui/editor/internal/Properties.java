package org.ohmbeam.ui.editor.internal;

import java.util.List;
import java.util.function.Consumer;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.jdt.annotation.NonNull;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.viewers.ISelection;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.ISharedImages;
import org.eclipse.ui.IWorkbenchPart;
import org.eclipse.ui.contexts.IContextService;
import org.eclipse.ui.part.Page;
import org.eclipse.ui.views.properties.IPropertySheetPage;
import org.ohmbeam.model.edit.internal.Hints;
import org.ohmbeam.model.study.AnalysisStep;
import org.ohmbeam.ui.internal.form.Form;
import org.ohmbeam.ui.internal.form.ObjectSubject;
import org.ohmbeam.ui.internal.project.Projects;
import org.ohmbeam.ui.internal.session.Session;
import org.ohmbeam.ui.internal.widget.Banner;
import org.ohmbeam.ui.internal.widget.Icons;

/**
 * The form of the selected objects in the Properties view; with none selected, that of the study.
 */
@NonNullByDefault({})
final class Properties extends Page implements IPropertySheetPage {
  private final Session session;
  private final Clipboard clipboard;
  private final Consumer<Session.@NonNull Change> listener = this::changed;
  private Form form;
  private CLabel title;
  private Banner fault;

  Properties(Session session, Clipboard clipboard) {
    this.session = session;
    this.clipboard = clipboard;
  }

  @Override
  public void createControl(Composite parent) {
    form = new Form(parent);
    form.setLayoutData(null);
    form.setData("properties", form);
    title = new CLabel(form.header, SWT.NONE);
    GridDataFactory.fillDefaults().grab(true, false).hint(50, SWT.DEFAULT).applyTo(title);
    fault = new Banner(form.header);
    clipboard.contributeHistoryTo(getSite().getActionBars());
    getSite().getService(IContextService.class).activateContext(Projects.KEYS);
    session.addListener(listener);
    changed(Session.Change.SELECTION);
  }

  @Override
  public Control getControl() {
    return form;
  }

  @Override
  public void setFocus() {
    form.setFocus();
  }

  @Override
  public void selectionChanged(IWorkbenchPart part, ISelection selection) {
    // The session tells of its selection, also while another part has the focus.
  }

  @Override
  public void dispose() {
    session.removeListener(listener);
    super.dispose();
  }

  private void changed(Session.Change change) {
    if (change != Session.Change.SELECTION && change != Session.Change.RESULTS
        || session.history().isPreviewing()
        || session.study().isEmpty()) {
      return;
    }
    List<@NonNull EObject> objects =
        session.link().objects().isEmpty()
            ? List.of(session.study().get())
            : session.link().objects();
    var subject = new ObjectSubject(session, objects);
    String before = title.getText() + fault.text();
    title.setText(
        objects.size() > 1 ? objects.size() + " objects" : Hints.label(objects.get(0).eClass()));
    title.setImage(Icons.imageOf(objects.get(0).eClass()));
    fault.show(subject.generalFault().orElse(""), ISharedImages.IMG_OBJS_ERROR_TSK);
    // The settings of an analysis are in the Analysis view.
    form.show(
        objects.size() == 1 && objects.get(0) instanceof AnalysisStep
            ? subject.onlyAttributes()
            : subject,
        objects);
    if (!before.equals(title.getText() + fault.text())) {
      form.reflow();
    }
  }
}
