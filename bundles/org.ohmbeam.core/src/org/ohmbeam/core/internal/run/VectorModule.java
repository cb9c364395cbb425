package org.ohmbeam.core.internal.run;

/** Finds Java's incubating Vector API, and loads it if it can. */
public final class VectorModule {
  private static final String NAME = "jdk.incubator.vector";

  private VectorModule() {}

  /**
   * Whether the module is loaded, or could be loaded now. With {@code --add-modules}, Java prints a
   * warning at every start. So the command line does without that option, and the module is loaded
   * here when a solve first needs it, through the internal call that Java uses for agents.
   */
  public static synchronized boolean isPresent() {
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
