package org.ohmbeam.ui.internal.help;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.SafeRunner;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.LocalResourceManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorSite;
import org.eclipse.ui.IPersistableElement;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.commands.ICommandService;
import org.eclipse.ui.contexts.IContextService;
import org.eclipse.ui.handlers.HandlerUtil;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.part.EditorPart;
import org.ohmbeam.ui.internal.project.Projects;
import org.ohmbeam.ui.internal.widget.Icons;
import org.ohmbeam.workflow.internal.Version;

/** The page that a new user sees first. */
public final class WelcomePage extends EditorPart {
  private static final String ID = "org.ohmbeam.ui.welcome";
  private static final String NEW = "org.eclipse.ui.newWizard(newWizardId=org.ohmbeam.ui.%s)";

  private Runnable focus = () -> {};

  /** Opens the page from the Help menu. */
  public static final class Opener extends AbstractHandler {
    @Override
    @NonNullByDefault({})
    public Object execute(ExecutionEvent event) throws ExecutionException {
      try {
        open(HandlerUtil.getActiveWorkbenchWindowChecked(event).getActivePage());
        return null;
      } catch (PartInitException e) {
        throw new ExecutionException("The welcome page cannot be shown", e);
      }
    }
  }

  /** The page has no file, and is not opened again after a restart. */
  @NonNullByDefault({})
  private record Input() implements IEditorInput {
    @Override
    public <T> T getAdapter(Class<T> type) {
      return Platform.getAdapterManager().getAdapter(this, type);
    }

    @Override
    public boolean exists() {
      return false;
    }

    @Override
    public ImageDescriptor getImageDescriptor() {
      return null;
    }

    @Override
    public String getName() {
      return "Welcome";
    }

    @Override
    public IPersistableElement getPersistable() {
      return null;
    }

    @Override
    public String getToolTipText() {
      return getName();
    }
  }

  public static void open(IWorkbenchPage page) throws PartInitException {
    page.openEditor(new Input(), ID);
  }

  @Override
  @NonNullByDefault({})
  public void init(IEditorSite site, IEditorInput input) {
    setSite(site);
    setInput(input);
    site.getService(IContextService.class).activateContext(Projects.KEYS);
  }

  @Override
  @NonNullByDefault({})
  public void createPartControl(Composite parent) {
    GridLayoutFactory.fillDefaults().numColumns(2).margins(28, 16).spacing(10, 8).applyTo(parent);
    var title = new Label(parent, SWT.NONE);
    title.setText("Ohmbeam " + Version.get());
    title.setFont(JFaceResources.getHeaderFont());
    GridDataFactory.swtDefaults().span(2, 1).applyTo(title);
    focus =
        entry(
                parent,
                "study",
                "<a>Start a project</a>, empty or from a template",
                () -> run(NEW.formatted("newProject")))
            ::setFocus;
    entry(parent, "open", "<a>Open a study</a> that you have", () -> run("org.ohmbeam.ui.open"));
    entry(
        parent,
        "import",
        "<a>Import</a> data, a horizon, a well log or seismic",
        () -> run("org.eclipse.ui.file.import(importWizardId=org.ohmbeam.ui.views.import)"));
    entry(
        parent,
        "run",
        "<a>Open an example</a>, to see a method at work",
        () -> run(NEW.formatted("newExample")));
    entry(
        parent,
        "help",
        "<a>Follow the tutorial</a>, from your files to a verdict. F1 opens the manual",
        () -> ManualWindow.show(parent.getDisplay(), "tutorial.md"));
  }

  private static Control entry(Composite parent, String icon, String text, Runnable work) {
    new Label(parent, SWT.NONE)
        .setImage(
            new LocalResourceManager(JFaceResources.getResources(), parent)
                .create(Icons.named(icon)));
    var link = new org.eclipse.swt.widgets.Link(parent, SWT.NONE);
    link.setText(text);
    link.addListener(SWT.Selection, event -> work.run());
    return link;
  }

  private void run(String command) {
    SafeRunner.run(
        () ->
            getSite()
                .getService(IHandlerService.class)
                .executeCommand(
                    getSite().getService(ICommandService.class).deserialize(command), null));
  }

  @Override
  public void setFocus() {
    focus.run();
  }

  @Override
  public boolean isDirty() {
    return false;
  }

  @Override
  public boolean isSaveAsAllowed() {
    return false;
  }

  @Override
  public void doSave(@Nullable IProgressMonitor monitor) {
    // There is nothing to save.
  }

  @Override
  public void doSaveAs() {
    // There is nothing to save.
  }
}
