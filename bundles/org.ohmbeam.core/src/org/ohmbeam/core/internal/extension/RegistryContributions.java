package org.ohmbeam.workflow.internal;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.runtime.FileLocator;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.IExtensionPoint;
import org.eclipse.core.runtime.RegistryFactory;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.wiring.BundleWiring;

/** Finds extensions in a running Eclipse. */
final class RegistryContributions {
  private RegistryContributions() {}

  static List<Contribution> find() {
    var found = new ArrayList<Contribution>();
    for (IExtensionPoint point :
        RegistryFactory.getRegistry().getExtensionPoints("org.ohmbeam.core")) {
      for (IConfigurationElement element : point.getConfigurationElements()) {
        found.add(
            new Contribution(
                point.getUniqueIdentifier(),
                String.valueOf(element.getAttribute("class")),
                () -> element.createExecutableExtension("class")));
      }
    }
    return found;
  }

  /** The files of this bundle, of those that extend it, and of all that they use. */
  static Stream<File> classPath() {
    Bundle own = FrameworkUtil.getBundle(RegistryContributions.class);
    Set<String> extenders =
        Stream.of(RegistryFactory.getRegistry().getExtensionPoints("org.ohmbeam.core"))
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
