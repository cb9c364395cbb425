package org.ohmbeam.core.internal.extension;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.runtime.FileLocator;
import org.eclipse.core.runtime.IExtensionPoint;
import org.eclipse.core.runtime.RegistryFactory;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.wiring.BundleWiring;

/** Finds extensions in a running Eclipse. */
final class RegistryContributions {
  private RegistryContributions() {}

  static List<Contribution> find(String point) {
    return Stream.of(RegistryFactory.getRegistry().getConfigurationElementsFor(point))
        .map(
            element ->
                new Contribution(
                    point,
                    String.valueOf(element.getAttribute("class")),
                    () -> element.createExecutableExtension("class")))
        .toList();
  }

  /**
   * The files of a class's bundle, of the bundles that extend Ohmbeam, and of all that they use.
   */
  static Stream<File> classPath(Class<?> main) {
    Bundle own = FrameworkUtil.getBundle(main);
    Set<String> extenders =
        Stream.of(RegistryFactory.getRegistry().getExtensionPoints())
            .filter(point -> point.getUniqueIdentifier().startsWith(Contribution.PREFIX))
            .flatMap(point -> Stream.of(point.getExtensions()))
            .map(e -> e.getContributor().getName())
            .collect(Collectors.toSet());
    BundleContext context = FrameworkUtil.getBundle(IExtensionPoint.class).getBundleContext();
    var bundles =
        new ArrayList<>(
            Stream.of(context.getBundles())
                .filter(b -> b == own || extenders.contains(b.getSymbolicName()))
                .toList());
    for (int n = 0; n < bundles.size(); n++) {
      Stream.ofNullable(bundles.get(n).adapt(BundleWiring.class))
          .flatMap(wiring -> wiring.getRequiredWires(null).stream())
          .map(wire -> wire.getProvider().getBundle())
          .filter(b -> b.getBundleId() != 0 && !bundles.contains(b))
          .forEach(bundles::add);
    }
    return bundles.stream().flatMap(b -> FileLocator.getBundleFileLocation(b).stream());
  }
}
