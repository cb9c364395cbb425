package org.ohmbeam.core.internal.extension;

import java.io.File;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.spi.Method;

/**
 * Finds what bundles have declared at Ohmbeam's extension points, inside Eclipse or on a plain
 * class path. The built-in methods arrive in the same way as anyone else's.
 */
public final class Extensions {
  private Extensions() {}

  /**
   * Makes an instance of every extension of a point. One that fails is reported and left out. If
   * two have the same id, the built-in one is kept.
   *
   * @param point the full id of the extension point, such as "org.ohmbeam.core.solvers"
   */
  public static <T extends Method> List<T> of(
      String point, Class<T> type, Consumer<String> warnings) {
    List<Contribution> all =
        isInOsgi()
            ? RegistryContributions.find(point)
            : ClassPathContributions.find(point, warnings);
    var created = new ArrayList<T>();
    for (Contribution contribution :
        all.stream()
            .sorted(Comparator.comparing(c -> !c.className().startsWith(Contribution.PREFIX)))
            .toList()) {
      try {
        T extension = Guard.around(type.cast(contribution.factory().call()), type, warnings);
        if (created.stream().anyMatch(other -> other.id().equals(extension.id()))) {
          throw new IllegalArgumentException("the id '" + extension.id() + "' is taken");
        }
        created.add(extension);
      } catch (Exception | LinkageError e) {
        warnings.accept("The extension " + contribution.className() + " is left out: " + e);
      }
    }
    return List.copyOf(created);
  }

  /**
   * The method with this id. Throws {@link InputException} with the ids that exist if there is
   * none.
   *
   * @param kind what the methods are called in the message, such as "solver"
   */
  public static <T extends Method> T find(List<T> methods, String kind, String id) {
    for (T method : methods) {
      if (method.id().equals(id)) {
        return method;
      }
    }
    throw new InputException(
        "no %s '%s' is installed; there are %s"
            .formatted(
                kind, id, methods.stream().map(Method::id).collect(Collectors.joining(", "))));
  }

  /** The class that implements a method, behind any guard. */
  public static Class<?> classOf(Method method) {
    return Guard.unwrapped(method).getClass();
  }

  /** The jars and folders with which another Java process finds the same extensions. */
  public static Stream<File> classPath(Class<?> main) {
    return isInOsgi()
        ? RegistryContributions.classPath(main)
        : Stream.of(System.getProperty("java.class.path").split(File.pathSeparator)).map(File::new);
  }

  /** The interface is named as text, because OSGi's classes are missing on a plain class path. */
  private static boolean isInOsgi() {
    for (Class<?> type = Extensions.class.getClassLoader().getClass();
        type != null;
        type = type.getSuperclass()) {
      if (Stream.of(type.getInterfaces())
          .anyMatch(own -> own.getName().equals("org.osgi.framework.BundleReference"))) {
        return true;
      }
    }
    return false;
  }
}
