package org.ohmbeam.ui.views.internal;

import java.lang.reflect.InvocationTargetException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ILog;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IImportWizard;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.part.FileEditorInput;
import org.ohmbeam.core.AtomicFile;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.earth.Surface;
import org.ohmbeam.core.spi.Format;
import org.ohmbeam.model.edit.internal.Imports;
import org.ohmbeam.model.internal.Geometry;
import org.ohmbeam.model.internal.Links;
import org.ohmbeam.model.internal.StudyFile;
import org.ohmbeam.model.study.FileLink;
import org.ohmbeam.model.study.MapFrame;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.model.study.StudyFactory;
import org.ohmbeam.ui.internal.command.GeoreferenceDialog;
import org.ohmbeam.ui.internal.command.Target;
import org.ohmbeam.ui.internal.project.Projects;
import org.ohmbeam.ui.internal.session.Follower;
import org.ohmbeam.ui.internal.session.Session;
import org.ohmbeam.workflow.internal.extension.Formats;

/** Previews a file, copies it into a project and adds it to a study. */
public final class ImportWizard extends Wizard implements IImportWizard {
  private Optional<ImportPage> page = Optional.empty();

  public ImportWizard() {
    setWindowTitle("Import");
    setNeedsProgressMonitor(true);
  }

  /** Makes the wizard for a file that was dropped onto a project, or onto something in it. */
  ImportWizard(IResource target, String file) {
    this();
    start(Optional.of(target), file);
  }

  @Override
  @NonNullByDefault({})
  public void init(IWorkbench workbench, IStructuredSelection selection) {
    Optional<IResource> selected =
        Optional.ofNullable(Adapters.adapt(selection.getFirstElement(), IResource.class));
    start(
        selected,
        selected
            .filter(r -> r instanceof IFile && !isStudy(r))
            .map(r -> r.getLocation().toOSString())
            .orElse(""));
  }

  @Override
  public boolean performFinish() {
    ImportPage own = page.orElseThrow();
    ImportPage.Result result = own.result();
    Format.Imported imported = result.imported().orElseThrow();
    IFile target = own.study();
    boolean fresh = !target.exists();
    try {
      Path copy = prepareFiles(target, result, fresh);
      Session session = Projects.open(target).orElseThrow();
      Study model =
          session
              .study()
              .orElseThrow(() -> new InputException(target.getName() + " cannot be read"));
      Path folder = Path.of(target.getLocationURI()).resolveSibling("");
      String link = folder.relativize(copy).toString().replace('\\', '/');
      var added = new ArrayList<EObject>();
      session
          .history()
          .edit(
              "Import",
              () ->
                  added.add(
                      new Imports(model, link, settings(model, own.given(), result))
                          .add(imported.content())));
      session.link().select(added.stream().findFirst());
      if (fresh) {
        session.save();
      }
      followUp(
          new Target(session, PlatformUI.getWorkbench().getWorkbenchWindows()[0]),
          imported.content());
      return true;
    } catch (CoreException | InputException | InvocationTargetException | InterruptedException e) {
      own.setErrorMessage((e instanceof InvocationTargetException ? e.getCause() : e).getMessage());
      return false;
    }
  }

  /**
   * Shows imported data, and offers a georeference for a surface that has landed far from the
   * survey.
   */
  private static void followUp(Target target, Content content) {
    if (content instanceof DataSet) {
      target.session().runIfQuick();
      target.reveal("org.ohmbeam.ui.views.data");
    } else if (content instanceof Surface surface) {
      // The offer comes once the wizard has closed.
      Display.getCurrent().asyncExec(() -> GeoreferenceDialog.offer(target, surface));
    }
  }

  /**
   * Copies the file into the project, saves an empty study if the study is new, and returns the
   * copy.
   */
  private Path prepareFiles(IFile target, ImportPage.Result result, boolean fresh)
      throws CoreException, InvocationTargetException, InterruptedException {
    IProject project = Projects.create(target.getProject().getName());
    Path study = Path.of(target.getLocationURI());
    Path home = target.isLinked() ? study.resolveSibling("") : Path.of(project.getLocationURI());
    Path[] copy = {result.linked().file()};
    getContainer()
        .run(
            true,
            false,
            monitor -> {
              copy[0] = copied(copy[0], result.imported().orElseThrow().companions(), home);
              if (fresh) {
                StudyFile.save(StudyFactory.eINSTANCE.createStudy(), study);
              }
            });
    project.refreshLocal(IResource.DEPTH_INFINITE, null);
    return copy[0];
  }

  /**
   * The georeference of a study as a reader's settings. If the study is open, its unsaved state
   * counts.
   */
  static Map<String, String> frameOf(IFile file) {
    IEditorPart editor =
        PlatformUI.getWorkbench()
            .getWorkbenchWindows()[0]
            .getActivePage()
            .findEditor(new FileEditorInput(file));
    return Optional.ofNullable(editor)
        .map(e -> e.getAdapter(Session.class))
        .flatMap(Session::study)
        .or(
            () ->
                file.exists()
                    ? Optional.of(StudyFile.load(Path.of(file.getLocationURI())))
                    : Optional.empty())
        .map(Links::frameOf)
        .orElse(Map.of());
  }

  /**
   * Adds the page, with the studies to import into. The first choice is the study that was selected
   * or dropped onto, then the one being edited if it is in the same project, then a new one.
   */
  private void start(Optional<IResource> aim, String file) {
    Optional<IFile> edited =
        Follower.editorOf(PlatformUI.getWorkbench().getWorkbenchWindows()[0].getActivePage())
            .map(editor -> ((IEditorPart) editor).getEditorInput().getAdapter(IFile.class))
            .filter(ImportWizard::isStudy);
    IProject project =
        aim.or(() -> edited)
            .map(IResource::getProject)
            .filter(IProject::isOpen)
            .orElse(ResourcesPlugin.getWorkspace().getRoot().getProject("Imported"));
    Map<String, IFile> studies = new LinkedHashMap<>();
    Consumer<IResource> offer =
        r ->
            Stream.of(r)
                .filter(ImportWizard::isStudy)
                .forEach(s -> studies.put(s.getFullPath().makeRelative().toString(), (IFile) s));
    aim.ifPresent(offer);
    edited.filter(f -> f.getProject().equals(project)).ifPresent(offer);
    studies.put(
        "A new study in " + project.getName(),
        IntStream.iterate(1, n -> n + 1)
            .mapToObj(n -> project.getFile(n == 1 ? "imported.ohm" : "imported-" + n + ".ohm"))
            .filter(
                f -> !f.exists() && (f.getLocation() == null || !f.getLocation().toFile().exists()))
            .findFirst()
            .orElseThrow());
    try {
      Stream.of(project.isOpen() ? project.members() : new IResource[0]).forEach(offer);
    } catch (CoreException e) {
      ILog.of(ImportWizard.class).log(e.getStatus());
    }
    page = Optional.of(new ImportPage(studies, file));
    addPage(page.get());
  }

  private static boolean isStudy(IResource resource) {
    return resource instanceof IFile && "ohm".equals(resource.getFileExtension());
  }

  /**
   * The reader's settings to store in the study's link. They include each guess that the user was
   * warned of, which finishing the wizard confirms. If this is the first file of a study without a
   * georeference, the study takes the file's.
   */
  private static Map<String, String> settings(
      Study study, Map<String, String> given, ImportPage.Result result) {
    Map<String, String> understood = result.imported().orElseThrow().understood();
    var settings = new LinkedHashMap<>(given);
    understood.forEach(
        (id, value) ->
            result.warnings().stream()
                .filter(warning -> warning.contains("set '" + id + "'"))
                .forEach(warning -> settings.put(id, value)));
    Map<String, String> frame = given.containsKey("easting") ? given : understood;
    if (study.getGeoreference() == null
        && frame.containsKey("easting")
        && Geometry.all(study, FileLink.class).stream().allMatch(link -> link.getFile() == null)) {
      MapFrame place = StudyFactory.eINSTANCE.createMapFrame();
      place.setEasting(Numbers.parse(frame.getOrDefault("easting", "")));
      place.setNorthing(Numbers.parse(frame.getOrDefault("northing", "")));
      place.setBearing(Numbers.parse(frame.getOrDefault("bearing", "90")));
      study.setGeoreference(place);
      settings.keySet().removeAll(Formats.FRAME);
    }
    return settings;
  }

  /**
   * Copies a file and its companions into a folder of the project where they replace nothing, and
   * returns the file's copy. A file that is already in the project stays where it is.
   */
  private static Path copied(Path file, List<Path> companions, Path project) {
    if (file.startsWith(project)) {
      return file;
    }
    List<Path> all = Stream.concat(Stream.of(file), companions.stream()).toList();
    Path folder =
        IntStream.iterate(1, n -> n + 1)
            .mapToObj(n -> project.resolve(n == 1 ? "data" : "data-" + n))
            .filter(
                f ->
                    !Files.isRegularFile(f)
                        && all.stream().noneMatch(p -> Files.exists(f.resolve(p.getFileName()))))
            .findFirst()
            .orElseThrow();
    all.forEach(p -> AtomicFile.write(folder.resolve(p.getFileName()), out -> Files.copy(p, out)));
    return folder.resolve(file.getFileName());
  }
}
