package io.joinreach.core.name;

import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import net.openhft.chronicle.hash.VanillaGlobalMutableState;
import net.openhft.chronicle.values.ValueModel;

/**
 * A step of the Maven build: compiles the class that Chronicle Map would otherwise generate and
 * compile in every process, at a cost of about a second.
 */
final class ChroniclePrecompiler {
  private ChroniclePrecompiler() {}

  /** Takes the directory for the generated source, then the directory for its class. */
  static void main(String[] args) throws IOException, ReflectiveOperationException {
    Class<?> state = VanillaGlobalMutableState.class;
    String simpleName = state.getSimpleName() + ValueModel.$$NATIVE;
    Path compiled =
        Path.of(args[1], state.getPackageName().replace('.', '/'), simpleName + ".class");
    if (Files.exists(compiled)) {
      return;
    }
    ChronicleFile.silence();
    Method generate =
        Class.forName("net.openhft.chronicle.values.Generators")
            .getDeclaredMethod("generateNativeClass", ValueModel.class, String.class);
    generate.setAccessible(true);
    Path source = Files.createDirectories(Path.of(args[0])).resolve(simpleName + ".java");
    Files.writeString(
        source, (String) generate.invoke(null, ValueModel.acquire(state), simpleName));
    String[] options = {"-proc:none", "-nowarn", "-d", args[1], source.toString()};
    if (ToolProvider.getSystemJavaCompiler().run(null, null, null, options) != 0) {
      throw new IllegalStateException("cannot compile " + source);
    }
  }
}
