package org.ohmbeam.workflow.internal;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.IExtensionPoint;
import org.eclipse.core.runtime.RegistryFactory;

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
                element.getAttribute("class"),
                () -> element.createExecutableExtension("class")));
      }
    }
    return found;
  }
}
