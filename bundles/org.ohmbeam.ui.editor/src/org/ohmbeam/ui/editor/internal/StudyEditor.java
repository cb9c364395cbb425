package org.ohmbeam.ui.editor.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.IActionBars;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorSite;
import org.eclipse.ui.IFileEditorInput;
import org.eclipse.ui.IURIEditorInput;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.contexts.IContextService;
import org.eclipse.ui.ide.IGotoMarker;
import org.eclipse.ui.part.EditorPart;
import org.eclipse.ui.views.contentoutline.IContentOutlinePage;
import org.eclipse.ui.views.properties.IPropertySheetPage;
import org.ohmbeam.core.InputException;
import org.ohmbeam.model.edit.internal.Labels;
import org.ohmbeam.model.internal.Problem;
import org.ohmbeam.ui.internal.command.Target;
import org.ohmbeam.ui.internal.project.Markers;
import org.ohmbeam.ui.internal.project.Projects;
import org.ohmbeam.ui.internal.session.Session;
import org.ohmbeam.ui.internal.widget.Widgets;

/** Edits a study, runs it and saves it. */
public final class StudyEditor extends EditorPart implements IGotoMarker {

  private record Open(
      Target target, Selection selection, Clipboard clipboard, Optional<IFile> file) {}

  private @Nullable Open open;
  private Runnable focus = () -> {};
  private Object titled = "";
  private Optional<List<Problem>> marked = Optional.empty();

  public Session session() {
    return open().target().session();
  }

  @Override
  @NonNullByDefault({})
  public void init(IEditorSite site, IEditorInput input) throws PartInitException {
    if (!(input instanceof IURIEditorInput located
        && located.getURI() != null
        && "file".equals(located.getURI().getScheme()))) {
      throw new PartInitException("A study must be a file on this computer.");
    }
    setSite(site);
    setInput(input);
    setPartName(input.getName());
    Optional<IFile> file =
        input instanceof IFileEditorInput own ? Optional.of(own.getFile()) : Optional.empty();

    var session =
        new Session(Path.of(located.getURI()), file.map(f -> Projects.results(f.getProject())));
    file.ifPresent(f -> Projects.setOpen(f, Optional.of(session)));
    var target = new Target(session, site.getWorkbenchWindow());
    open = new Open(target, new Selection(session), new Clipboard(target), file);
    site.getService(IContextService.class).activateContext(Projects.KEYS);
    site.setSelectionProvider(open().selection());
  }

  @Override
  @NonNullByDefault({})
  public void createPartControl(Composite parent) {
    Session session = session();
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(parent);
    Composite bar = Widgets.bar(parent, 5);
    var runBar = new RunBar(bar, session);
    var pages = new CTabFolder(parent, SWT.BOTTOM | SWT.FLAT);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(pages);
    var drawing = new Sheets(pages, open().target(), open().clipboard());
    page(pages, "Map and Section").setControl(drawing);
    var tables = new ArrayList<ObjectTable>();
    tablePage(pages, "Layers", tables, ObjectTable::ofLayers);
    tablePage(pages, "Scenarios", tables, ObjectTable::ofScenarios);
    pages.setSelection(0);
    pages.addListener(SWT.Selection, event -> tables.forEach(ObjectTable::refresh));
    drawing.addControls(bar);

    focus =
        () ->
            (pages.getSelectionIndex() == 0 ? drawing.map() : pages.getSelection().getControl())
                .setFocus();
    session.addListener(
        change -> {
          drawing.changed(change);
          if (change == Session.Change.MODEL) {
            tables.stream().filter(Control::isVisible).forEach(ObjectTable::refresh);
          } else if (change == Session.Change.RESULTS) {
            runBar.refresh();
          }
          changed(change);
        });
    runBar.refresh();
    changed(Session.Change.RESULTS);
    new FileWatch(this, session, open().file(), this::ask).start(parent);
  }

  @Override
  @NonNullByDefault({})
  public <T> T getAdapter(Class<T> type) {
    Open now = open;
    if (now != null && type == Session.class) {
      return type.cast(session());
    } else if (now != null && type == IContentOutlinePage.class) {
      return type.cast(new Outline(session(), now.selection(), now.clipboard()));
    } else if (now != null && type == IPropertySheetPage.class) {
      return type.cast(new Properties(session(), now.clipboard()));
    }
    return super.getAdapter(type);
  }

  @Override
  @NonNullByDefault({})
  public void gotoMarker(IMarker marker) {
    session()
        .link()
        .select(
            session()
                .study()
                .flatMap(study -> Problem.find(study, marker.getAttribute(Markers.PATH, ""))));
  }

  /** The workbench also builds the window's title from this text. */
  @Override
  public String getTitleToolTip() {
    return Optional.ofNullable(open).map(o -> session().name()).orElse("");
  }

  @Override
  public boolean isDirty() {
    return Optional.ofNullable(open).filter(o -> session().history().isDirty()).isPresent();
  }

  @Override
  @NonNullByDefault({})
  public void doSave(IProgressMonitor monitor) {
    if (session().isChangedOnDisk() && !ask("has changed on disk. Replace it with this version?")) {
      monitor.setCanceled(true);
      return;
    }
    try {
      session().save();
      if (open().file().isPresent()) {
        open().file().get().refreshLocal(IResource.DEPTH_ZERO, null);
      }
    } catch (InputException | CoreException e) {
      monitor.setCanceled(true);
      MessageDialog.openError(getSite().getShell(), "Save Study", e.getMessage());
    }
  }

  @Override
  public boolean isSaveAsAllowed() {
    return session().study().isPresent();
  }

  /**
   * Saves the study under another name, and goes on with that one. Its links stay with the same
   * files.
   */
  @Override
  public void doSaveAs() {
    Session session = session();
    Optional<Path> chosen =
        Widgets.askPath(
            getSite().getShell(),
            "Save Study As",
            Widgets.Wanted.NEW_FILE,
            session.file(),
            "*.ohm");
    if (chosen.isEmpty()) {
      return;
    }
    Path file =
        chosen.get().toString().endsWith(".ohm") ? chosen.get() : Path.of(chosen.get() + ".ohm");
    try {
      if (file.equals(session.file())) {
        doSave(new NullProgressMonitor());
        return;
      } else if (!file.equals(chosen.get()) && Files.exists(file)) {
        throw new InputException(file + " exists already.");
      }
      session.saveCopy(file);
      Projects.openAndRun(Projects.fileOf(file));
      getSite().getPage().closeEditor(this, false);
    } catch (InputException | CoreException e) {
      MessageDialog.openError(getSite().getShell(), "Save Study As", e.getMessage());
    }
  }

  @Override
  public void setFocus() {
    focus.run();
  }

  @Override
  public void dispose() {
    Optional.ofNullable(open)
        .ifPresent(
            o -> {
              session().close();
              o.file()
                  .ifPresentOrElse(
                      file -> Projects.setOpen(file, Optional.empty()),
                      () -> Markers.showLater(o.file(), session().file(), List.of()));
            });
    super.dispose();
  }

  void contributeTo(IActionBars bars) {
    open().clipboard().contributeTo(bars);
  }

  private Open open() {
    return Objects.requireNonNull(open, "The editor is not open");
  }

  private void changed(Session.Change change) {
    if (change == Session.Change.CURSOR || session().history().isPreviewing()) {
      return;
    }
    open().clipboard().refresh();
    open().selection().announce();
    // Each of these makes the workbench redraw its tabs and menus.
    if (!titled.equals(List.of(isDirty(), session().name()))) {
      titled = List.of(isDirty(), session().name());
      firePropertyChange(PROP_DIRTY);
      firePropertyChange(PROP_TITLE);
    }
    List<Problem> problems = session().answer().problems();
    if (!session().isRunning() && !marked.equals(Optional.of(problems))) {
      marked = Optional.of(problems);
      Markers.showLater(
          open().file(),
          session().file(),
          Labels.worded(problems, session().study(), session().catalogue()));
    }
  }

  private boolean ask(String question) {
    return MessageDialog.openQuestion(
        getSite().getShell(), "Ohmbeam", session().file() + " " + question);
  }

  /** Adds a page whose table is made when it is first shown, so that the editor opens sooner. */
  private void tablePage(
      CTabFolder pages,
      String title,
      List<ObjectTable> made,
      BiFunction<Composite, Target, ObjectTable> maker) {
    CTabItem item = page(pages, title);
    pages.addListener(
        SWT.Selection,
        event -> {
          if (pages.getSelection() == item && item.getControl() == null) {
            ObjectTable table = maker.apply(pages, open().target());
            open().clipboard().addMenu(table.control());
            item.setControl(table);
            made.add(table);
          }
        });
  }

  private static CTabItem page(CTabFolder pages, String title) {
    var item = new CTabItem(pages, SWT.NONE);
    item.setText(title);
    return item;
  }
}
