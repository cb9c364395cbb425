package org.ohmbeam.ui.internal;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.emf.common.command.CommandStack;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.IActionBars;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorSite;
import org.eclipse.ui.IFileEditorInput;
import org.eclipse.ui.ISharedImages;
import org.eclipse.ui.IURIEditorInput;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.actions.ActionFactory;
import org.eclipse.ui.part.EditorPart;
import org.ohmbeam.core.InputException;
import org.ohmbeam.workflow.internal.Outcome;

/** Shows a study's earth and survey, runs it, and saves the settings that the views change. */
public final class StudyEditor extends EditorPart {
  public static final String ID = "org.ohmbeam.ui.study";

  private static final int POLL_MILLIS = 1000;

  private final Map<String, IAction> actions = new HashMap<>();
  private @Nullable Session session;
  private @Nullable Control focus;

  /** The open study. */
  public Session session() {
    return Objects.requireNonNull(session, "The editor is not open");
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
    session = new Session(Path.of(located.getURI()));
    CommandStack stack = session().commands();
    addAction(ActionFactory.UNDO.getId(), stack::canUndo, stack::undo);
    addAction(ActionFactory.REDO.getId(), stack::canRedo, stack::redo);
  }

  @Override
  @NonNullByDefault({})
  public void createPartControl(Composite parent) {
    Session open = session();
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(parent);
    var header = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(2).margins(6, 4).spacing(10, 0).applyTo(header);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(header);
    var run = new Button(header, SWT.PUSH);
    GridDataFactory.swtDefaults().hint(90, SWT.DEFAULT).applyTo(run);
    run.addListener(SWT.Selection, event -> toggle());
    var description = new Label(header, SWT.WRAP);
    GridDataFactory.swtDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .grab(true, false)
        .hint(100, SWT.DEFAULT)
        .applyTo(description);
    var fault = new Banner(parent);
    var canvas = new FigureCanvas(parent);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(canvas);
    focus = canvas;
    Runnable refresh =
        () -> {
          run.setText(open.state() == Session.State.RUNNING ? "Cancel" : "Run");
          String text = open.description().replace("&", "&&");
          if (!text.equals(description.getText())) {
            description.setText(text);
            description.requestLayout();
          }
          fault.show(faults(open), ISharedImages.IMG_OBJS_ERROR_TSK);
          canvas.show(open.overview(), false);
          firePropertyChange(PROP_DIRTY);
          setTitleToolTip(open.name());
        };
    open.addListener(refresh);
    refresh.run();
    watch(parent);
  }

  /** The window's title is made of this. */
  @Override
  public String getTitleToolTip() {
    Session open = session;
    return open == null ? "" : open.name();
  }

  @Override
  public boolean isDirty() {
    Session open = session;
    return open != null && open.isDirty();
  }

  @Override
  @NonNullByDefault({})
  public void doSave(IProgressMonitor monitor) {
    Session open = session();
    if (open.isChangedOnDisk()
        && !MessageDialog.openQuestion(
            getSite().getShell(),
            "Save Study",
            open.file() + " has changed on disk. Replace it with this version?")) {
      monitor.setCanceled(true);
      return;
    }
    try {
      open.save();
      if (getEditorInput() instanceof IFileEditorInput input) {
        input.getFile().refreshLocal(IResource.DEPTH_ZERO, null);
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
    Control control = focus;
    if (control != null) {
      control.setFocus();
    }
  }

  @Override
  public void dispose() {
    Optional.ofNullable(session).ifPresent(Session::close);
    super.dispose();
  }

  /** An undo or a redo action, for the action bars of this editor or of a view on its study. */
  private void addAction(String id, BooleanSupplier enabled, Runnable work) {
    Action action =
        new Action() {
          @Override
          public void run() {
            work.run();
          }
        };
    action.setEnabled(false);
    session().addListener(() -> action.setEnabled(enabled.getAsBoolean()));
    actions.put(id, action);
  }

  /** Makes Undo and Redo in these action bars work on this study. */
  public void contributeTo(IActionBars bars) {
    actions.forEach(bars::setGlobalActionHandler);
    bars.updateActionBars();
  }

  private static String faults(Session open) {
    return Stream.concat(Stream.of(open.fault()), open.outcomes().stream().map(Outcome::failure))
        .filter(fault -> !fault.isEmpty())
        .distinct()
        .collect(Collectors.joining("\n"));
  }

  private void toggle() {
    if (session().state() == Session.State.RUNNING) {
      session().cancel();
    } else {
      session().run();
    }
  }

  /** Follows the file when another program changes it, unless there are edits here to lose. */
  private void watch(Control control) {
    if (!control.isDisposed()) {
      if (!isDirty() && session().isChangedOnDisk()) {
        session().load();
      }
      control.getDisplay().timerExec(POLL_MILLIS, () -> watch(control));
    }
  }
}
