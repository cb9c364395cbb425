package org.ohmbeam.ui.internal.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchWindow;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.model.edit.internal.Georeferencing;
import org.ohmbeam.model.edit.internal.build.Creation;
import org.ohmbeam.model.edit.internal.build.Site;
import org.ohmbeam.model.study.AnalysisStep;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.ui.internal.Perspective;
import org.ohmbeam.ui.internal.session.Follower;
import org.ohmbeam.ui.internal.session.Session;
import org.ohmbeam.ui.internal.widget.LinkedView;

/** The study that a command acts on, and the window in which it does so. */
public record Target(Session session, IWorkbenchWindow window) {
  /**
   * The study of the active view, or else that of the editor. There is none if its file cannot be
   * read.
   */
  public static Optional<Target> in(IWorkbenchWindow window) {
    return Optional.ofNullable(window.getActivePage())
        .flatMap(
            page ->
                (page.getActivePart() instanceof LinkedView view
                        ? view.session()
                        : Optional.<Session>empty())
                    .or(
                        () ->
                            Follower.editorOf(page)
                                .map(editor -> editor.getAdapter(Session.class))))
        .filter(session -> session.study().isPresent())
        .map(session -> new Target(session, window));
  }

  public Study study() {
    return session
        .study()
        .orElseThrow(() -> new InputException("The study cannot be read; see the Problems view."));
  }

  Shell shell() {
    return window.getShell();
  }

  /** The selected objects, without the study itself. */
  public List<EObject> selection() {
    return session.link().objects().stream().filter(object -> object.eContainer() != null).toList();
  }

  <T> List<T> selected(Class<T> type) {
    return selection().stream().filter(type::isInstance).map(type::cast).toList();
  }

  /** Where something goes that is made with no place given: in the middle of the stations. */
  public Site site() {
    Vec3 middle = Georeferencing.middle(session.answer().surveys().values());
    // Until there is an earth, the deepest receiver is taken to lie on the seabed.
    double seabed =
        session.answer().surveys().values().stream()
            .filter(survey -> session.earth().isEmpty())
            .flatMap(survey -> survey.receivers().stream())
            .mapToDouble(receiver -> receiver.position().z())
            .max()
            .orElse(0);
    return Site.at(
        study(),
        session.earth(),
        session.link().objects(),
        new Vec3(100 * Math.rint(middle.x() / 100), 100 * Math.rint(middle.y() / 100), seabed));
  }

  /** Does some work. If that refuses, a message says why. */
  public void attempt(String title, Runnable work) {
    try {
      work.run();
    } catch (InputException e) {
      MessageDialog.openInformation(shell(), title, e.getMessage());
    }
  }

  /** Makes objects in one edit, and selects them. */
  public void make(String label, Supplier<List<? extends EObject>> maker) {
    attempt(
        label,
        () -> {
          var made = new ArrayList<EObject>();
          session.history().edit(label, () -> made.addAll(maker.get()));
          session.link().select(made);
          if (!made.isEmpty()) {
            reveal(
                made.get(0) instanceof AnalysisStep
                    ? Perspective.VIEWS + "analysis"
                    : IPageLayout.ID_PROP_SHEET);
          }
        });
  }

  public void insert(Creation creation, Site site) {
    make("Add " + creation.label, () -> List.of(creation.add(site)));
  }

  /** Brings a view to the front if the perspective has it, and leaves the focus where it is. */
  public void reveal(String view) {
    IWorkbenchPage page = window.getActivePage();
    Optional.ofNullable(page.findViewReference(view))
        .map(reference -> reference.getPart(true))
        .ifPresent(page::bringToTop);
  }
}
