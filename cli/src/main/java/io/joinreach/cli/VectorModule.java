package io.joinreach.cli;

/**
 * Loads the JDK's vector module, so that scans can use it. {@code --add-modules} would do the same
 * but prints a warning that no flag silences. The manifest exports the package that this calls.
 */
final class VectorModule {
  private VectorModule() {}

  /** Takes effect only before the first query. */
  static void load() {
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, "jdk.incubator.vector");
    } catch (ReflectiveOperationException e) {
      // On a JDK that has changed either name, the scalar scan gives the same answers.
    }
  }
}
