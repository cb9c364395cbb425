package org.ohmbeam.ui.internal.project;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IProjectDescription;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.ide.IDE;
import org.ohmbeam.core.AtomicFile;
import org.ohmbeam.ui.internal.session.Session;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;

/** Makes projects and studies, and opens them. */
public final class Projects {
  public static final String EDITOR = "org.ohmbeam.ui.study";

  private static final Set<IFile> OPEN = ConcurrentHashMap.newKeySet();

  private Projects() {}

  /** The open project of this name, made if it is missing. */
  public static IProject create(String name) throws CoreException {
    return create(name, Optional.empty());
  }

  public static IProject create(String name, Optional<URI> location) throws CoreException {
    IProject project = ResourcesPlugin.getWorkspace().getRoot().getProject(name);
    if (!project.exists()) {
      IProjectDescription description = project.getWorkspace().newProjectDescription(name);
      location.ifPresent(description::setLocationURI);
      project.create(description, null);
    }
    project.open(null);
    if (!project.hasNature(Nature.ID)) {
      IProjectDescription description = project.getDescription();
      description.setNatureIds(
          Stream.concat(Stream.of(description.getNatureIds()), Stream.of(Nature.ID))
              .toArray(String[]::new));
      project.setDescription(description, null);
    }
    return project;
  }

  /** The project that holds the examples. An example that the user has changed is left as it is. */
  public static IProject examples() throws CoreException {
    IProject project = create("Ohmbeam examples");
    for (URL entry : Collections.list(bundle().findEntries("examples", "*.*", true))) {
      Path file =
          Path.of(project.getLocationURI())
              .resolve(entry.getPath().replaceFirst(".*?examples/", ""));
      if (!Files.exists(file)) {
        AtomicFile.write(
            file,
            out -> {
              try (InputStream in = entry.openStream()) {
                in.transferTo(out);
              }
            });
      }
    }
    project.refreshLocal(IResource.DEPTH_INFINITE, null);
    return project;
  }

  /** Where a project keeps its solutions. */
  public static Path results(IProject project) {
    return Path.of(project.getLocationURI()).resolve(".results");
  }

  public static Optional<Session> open(IFile file) throws CoreException {
    IEditorPart editor =
        IDE.openEditor(
            PlatformUI.getWorkbench().getWorkbenchWindows()[0].getActivePage(), file, EDITOR);
    Optional.ofNullable(editor).ifPresent(e -> e.getSite().getPage().activate(e));
    return Optional.ofNullable(editor).map(e -> e.getAdapter(Session.class));
  }

  public static void openAndRun(IFile file) throws CoreException {
    open(file).ifPresent(Session::run);
  }

  /**
   * Notes whether an editor has a study open. While it has, the editor alone marks the study's
   * problems.
   */
  public static void setOpen(IFile file, boolean open) {
    OPEN.remove(file);
    Stream.of(file).filter(f -> open).forEach(OPEN::add);
  }

  static boolean isOpen(IFile file) {
    return OPEN.contains(file);
  }

  /** The names of the studies in a folder of this bundle. */
  public static List<String> bundled(String folder) {
    return Collections.list(bundle().getEntryPaths(folder)).stream()
        .filter(path -> path.endsWith(".ohm"))
        .map(path -> path.replaceAll(".*/|\\.ohm$", ""))
        .sorted()
        .toList();
  }

  public static String text(String folder, String name) {
    try (InputStream in = bundle().getEntry(folder + "/" + name + ".ohm").openStream()) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Bundle bundle() {
    return FrameworkUtil.getBundle(Projects.class);
  }
}
