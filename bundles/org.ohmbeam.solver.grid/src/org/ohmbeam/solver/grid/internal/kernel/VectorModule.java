package org.ohmbeam.solver.grid.internal;

/** Finds the incubating Vector API. */
final class VectorModule {
  private static final String NAME = "jdk.incubator.vector";

  private VectorModule() {}

  /**
   * Java warns on standard error at every start with {@code --add-modules}. So the commands instead
   * let us load the module when a solve first needs it, as Java does for an agent.
   */
  static synchronized boolean isPresent() {
    if (ModuleLayer.boot().findModule(NAME).isPresent()) {
      return true;
    }
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, NAME);
      Class.forName(NAME + ".DoubleVector");
      return true;
    } catch (ReflectiveOperationException | LinkageError e) {
      return false;
    }
  }
}
