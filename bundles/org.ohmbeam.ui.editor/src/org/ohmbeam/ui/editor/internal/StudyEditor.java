package org.ohmbeam.ui.editor.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.IActionBars;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorSite;
import org.eclipse.ui.IFileEditorInput;
import org.eclipse.ui.IURIEditorInput;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.ide.IGotoMarker;
import org.eclipse.ui.part.EditorPart;
import org.eclipse.ui.views.contentoutline.IContentOutlinePage;
import org.eclipse.ui.views.properties.IPropertySheetEntry;
import org.eclipse.ui.views.properties.IPropertySheetPage;
import org.eclipse.ui.views.properties.PropertySheetPage;
import org.eclipse.ui.views.properties.PropertySheetSorter;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.model.internal.Problem;
import org.ohmbeam.ui.internal.project.Markers;
import org.ohmbeam.ui.internal.project.Projects;
import org.ohmbeam.ui.internal.session.Session;
import org.ohmbeam.ui.internal.widget.Widgets;

/** Edits a study, runs it and saves it. */
public final class StudyEditor extends EditorPart implements IGotoMarker {

  private record Open(
      Session session, Selection selection, Clipboard clipboard, Optional<IFile> file) {}

  private final List<PropertySheetPage> sheets = new ArrayList<>();
  private @Nullable Open open;
  private Runnable focus = () -> {};
  private Object titled = "";
  private Optional<List<Problem>> marked = Optional.empty();

  public Session session() {
    return open().session();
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
    file.ifPresent(f -> Projects.setOpen(f, true));
    var session =
        new Session(Path.of(located.getURI()), file.map(f -> Projects.results(f.getProject())));
    open = new Open(session, new Selection(session), new Clipboard(session), file);
    site.setSelectionProvider(open().selection());
  }

  @Override
  @NonNullByDefault({})
  public void createPartControl(Composite parent) {
    Session session = session();
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(parent);
    Composite bar = Widgets.bar(parent, 7);
    var runBar = new RunBar(bar, session);
    var pages = new CTabFolder(parent, SWT.BOTTOM | SWT.FLAT);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(pages);
    Sheets drawing = page(pages, "Map and Section", new Sheets(pages, session));
    List<ObjectTable> tables =
        List.of(
            page(pages, "Layers", ObjectTable.ofLayers(pages, session)),
            page(pages, "Scenarios", ObjectTable.ofScenarios(pages, session)));
    pages.setSelection(0);
    pages.addListener(SWT.Selection, event -> tables.forEach(ObjectTable::refresh));
    addViewControls(bar, drawing);
    Stream.concat(drawing.canvases().stream(), tables.stream().map(ObjectTable::control))
        .forEach(open().clipboard()::addMenu);
    focus =
        () ->
            (pages.getSelectionIndex() == 0
                    ? drawing.canvases().get(0)
                    : pages.getSelection().getControl())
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
      return type.cast(now.session());
    } else if (now != null && type == IContentOutlinePage.class) {
      return type.cast(new Outline(now.session(), now.selection(), now.clipboard()));
    } else if (type == IPropertySheetPage.class) {
      sheets.add(new InOrder());
      return type.cast(sheets.get(sheets.size() - 1));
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
    return Optional.ofNullable(open).map(o -> o.session().name()).orElse("");
  }

  @Override
  public boolean isDirty() {
    return Optional.ofNullable(open).filter(o -> o.session().history().isDirty()).isPresent();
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
    return false;
  }

  @Override
  public void doSaveAs() {
    throw new UnsupportedOperationException("Save As is not offered");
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
              o.session().close();
              o.file()
                  .ifPresentOrElse(
                      file -> Projects.setOpen(file, false),
                      () -> Markers.showLater(o.file(), o.session().file(), List.of()));
            });
    super.dispose();
  }

  void contributeTo(IActionBars bars) {
    open().clipboard().contributeTo(bars);
  }

  private void addViewControls(Composite bar, Sheets drawing) {
    Widgets.button(
            bar, SWT.CHECK, "Snap", "Snap to round numbers and to interfaces", drawing::setSnapping)
        .setSelection(true);
    Widgets.button(
        bar,
        SWT.CHECK,
        "Grid",
        "Show the solver's grid for the selected simulation, or the first",
        drawing::showGrid);
    Combo exaggeration =
        Widgets.combo(
            bar,
            "The vertical exaggeration of the section",
            text ->
                drawing.exaggerate(text.startsWith("×") ? Numbers.parse(text.substring(1)) : 0));
    GridDataFactory.swtDefaults().applyTo(exaggeration);
    Widgets.fill(exaggeration, List.of("Fill", "×1", "×2", "×5", "×10"), "");
    Widgets.button(
        bar,
        SWT.PUSH,
        "Fit",
        "Zoom out to everything, in all views",
        pressed -> session().link().zoomTo(Map.of()));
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
    sheets.removeIf(sheet -> sheet.getControl() != null && sheet.getControl().isDisposed());
    if (change == Session.Change.MODEL) {
      sheets.forEach(PropertySheetPage::refresh);
    } else if (change == Session.Change.SELECTION) {
      // The workbench passes on only the selection of the part that has the focus.
      sheets.forEach(sheet -> sheet.selectionChanged(this, open().selection().getSelection()));
    }
    List<Problem> problems = session().answer().problems();
    if (!session().isRunning() && !marked.equals(Optional.of(problems))) {
      marked = Optional.of(problems);
      Markers.showLater(open().file(), session().file(), problems);
    }
  }

  private boolean ask(String question) {
    return MessageDialog.openQuestion(
        getSite().getShell(), "Ohmbeam", session().file() + " " + question);
  }

  private static <T extends Control> T page(CTabFolder pages, String title, T control) {
    var item = new CTabItem(pages, SWT.NONE);
    item.setText(title);
    item.setControl(control);
    return control;
  }

  /** Lists attributes as the file does, not by the alphabet. */
  @NonNullByDefault({})
  private final class InOrder extends PropertySheetPage {
    InOrder() {
      setSorter(
          new PropertySheetSorter() {
            @Override
            public int compare(IPropertySheetEntry a, IPropertySheetEntry b) {
              return 0;
            }

            @Override
            public int compareCategories(String a, String b) {
              return 0;
            }
          });
    }

    /** Sets the widths of the columns, since the default ones cut off the units. */
    @Override
    public void createControl(Composite parent) {
      super.createControl(parent);
      selectionChanged(StudyEditor.this, open().selection().getSelection());
      var tree = (org.eclipse.swt.widgets.Tree) getControl();
      tree.addListener(
          SWT.Resize,
          event -> {
            int width = tree.getClientArea().width;
            tree.getColumn(0).setWidth(width * 3 / 5);
            tree.getColumn(1).setWidth(width * 2 / 5);
          });
    }
  }
}
