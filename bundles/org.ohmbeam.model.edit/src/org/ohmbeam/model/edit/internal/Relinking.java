package org.ohmbeam.model.edit.internal;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.ohmbeam.model.internal.Geometry;
import org.ohmbeam.model.study.FileLink;
import org.ohmbeam.model.study.Simulation;
import org.ohmbeam.model.study.Study;

/** Keeps the paths of a study's files right when the study or a file gets another place. */
public final class Relinking {
  /** The setting of a simulation that may name a mesh file. */
  private static final String MESH = "grid";

  private Relinking() {}

  /**
   * Makes the paths in an object hold for another study file. The linked files stay where they are.
   */
  public static void rebase(EObject object, Path oldStudy, Path newStudy) {
    rewrite(object, path -> relative(newStudy, path, resolved(oldStudy, path)));
  }

  /**
   * Mends the links that some moves have broken, and returns whether there were any. A link that
   * still finds a file is left alone, so it does no harm to call this twice.
   *
   * @param moves the new place of each moved file by its old one. The study itself may be among
   *     them.
   */
  public static boolean follow(Study study, Path file, Map<Path, Path> moves) {
    Path before =
        moves.entrySet().stream()
            .filter(move -> move.getValue().equals(file))
            .map(Map.Entry::getKey)
            .findFirst()
            .orElse(file);
    return rewrite(
        study,
        path -> {
          Path old = resolved(before, path);
          Path now = moves.getOrDefault(old, old);
          return Files.exists(resolved(file, path)) || !Files.exists(now)
              ? path
              : relative(file, path, now);
        });
  }

  private static boolean rewrite(EObject root, UnaryOperator<String> newPath) {
    boolean changed = false;
    for (EObject object :
        Stream.concat(Stream.of(root), Geometry.all(root, EObject.class).stream()).toList()) {
      Optional<String> path =
          object instanceof FileLink link
              ? Optional.ofNullable(link.getFile())
              : object instanceof Simulation simulation
                  ? Edits.setting(simulation, MESH).filter(text -> !text.contains(";"))
                  : Optional.empty();
      try {
        Optional<String> next = path.map(newPath).filter(text -> !path.equals(Optional.of(text)));
        next.ifPresent(
            object instanceof FileLink link
                ? link::setFile
                : text -> Edits.set((Simulation) object, MESH, text));
        changed |= next.isPresent();
      } catch (InvalidPathException e) {
        // Validation reports such a path.
      }
    }
    return changed;
  }

  private static Path resolved(Path study, String path) {
    return study.toAbsolutePath().resolveSibling(path.replace('\\', '/')).normalize();
  }

  /**
   * The path from a study's folder to a file. One that was absolute stays so, as does one on
   * another drive.
   */
  private static String relative(Path study, String old, Path file) {
    Path folder = study.toAbsolutePath().normalize().resolveSibling("");
    boolean absolute = Path.of(old).isAbsolute() || !folder.getRoot().equals(file.getRoot());
    return (absolute ? file : folder.relativize(file)).toString().replace('\\', '/');
  }
}
