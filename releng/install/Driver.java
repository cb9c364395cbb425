import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.List;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.ui.IStartup;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.ide.IDE;

/**
 * In a host with Ohmbeam and the sample installed, runs the sample's study. It leaves the file
 * "passed" if all is as it should be.
 */
public final class Driver implements IStartup {
  @Override
  public void earlyStartup() {
    PlatformUI.getWorkbench()
        .getDisplay()
        .asyncExec(
            () -> {
              try {
                drive(PlatformUI.getWorkbench().getWorkbenchWindows()[0]);
              } catch (Exception e) {
                e.printStackTrace();
                Runtime.getRuntime().halt(1);
              }
              Runtime.getRuntime().halt(0);
            });
  }

  private static void drive(IWorkbenchWindow window) throws Exception {
    IWorkbenchPage page = window.getActivePage();
    if (page.getPerspective().getId().contains("ohmbeam")
        || page.getEditorReferences().length > 0
        || ResourcesPlugin.getWorkspace().getRoot().getProjects().length > 0) {
      throw new IllegalStateException("Ohmbeam has taken the host over");
    }
    window.getShell().setBounds(0, 0, 1366, 768);
    window.getWorkbench().showPerspective("org.ohmbeam.ui.perspective", window);
    IProject project = ResourcesPlugin.getWorkspace().getRoot().getProject("sample");
    project.create(null);
    project.open(null);
    page.showView("org.example.taper.ranking");
    page.showView("org.ohmbeam.ui.views.analysis");
    page.activate(IDE.openEditor(page, project.getFile("tapered.ohm")));
    window.getService(IHandlerService.class).executeCommand("org.ohmbeam.ui.run", null);
    Control shell = window.getShell();
    await(() -> all(shell, Label.class).anyMatch(label -> label.getText().contains("false-alarm")));
    Supplier<String> first =
        () ->
            all(shell, List.class)
                .filter(list -> list.getItemCount() > 0)
                .map(list -> list.getItem(0))
                .findFirst()
                .orElse("");
    await(() -> first.get().contains("z = "));
    String before = first.get();
    Scale slider =
        all(shell, Scale.class)
            .filter(scale -> "power".equals(scale.getData()))
            .findFirst()
            .orElseThrow();
    slider.setSelection(slider.getMaximum());
    slider.notifyListeners(SWT.Selection, new Event());
    await(() -> !first.get().equals(before));
    Files.createFile(
        Path.of(ResourcesPlugin.getWorkspace().getRoot().getLocationURI()).resolve("passed"));
  }

  private static void await(BooleanSupplier condition) throws InterruptedException {
    long start = System.nanoTime();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - start > 60e9) {
        throw new IllegalStateException("Waited in vain");
      }
      if (!Display.getCurrent().readAndDispatch()) {
        Thread.sleep(20);
      }
    }
  }

  private static <T> Stream<T> all(Control control, Class<T> type) {
    return Stream.concat(
        Stream.of(control).filter(type::isInstance).map(type::cast),
        control instanceof Composite parent
            ? Stream.of(parent.getChildren()).flatMap(child -> all(child, type))
            : Stream.empty());
  }
}
