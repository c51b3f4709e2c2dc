package io.joinreach.embedded;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Runs programs in a fresh JVM that has no flags, and only the jars that a user would get. */
@Timeout(600)
class OutsideProgramIT {
  private static final String JARS = System.getProperty("joinreach.jars");
  private static final Path PAGE = Path.of("../docs/embedded.md");

  @TempDir Path folder;

  @Test
  void theArtifactBringsOnlyTheseModules() {
    Path[] jars = Stream.of(JARS.split(File.pathSeparator)).map(Path::of).toArray(Path[]::new);
    assertThat(ModuleFinder.of(jars).findAll())
        .hasSameSizeAs(jars)
        .extracting(module -> module.descriptor().name())
        .containsExactlyInAnyOrder(
            "io.joinreach.embedded",
            "io.joinreach.core",
            "io.joinreach.indexer",
            "it.unimi.dsi.fastutil.core",
            "org.jspecify");
  }

  @Test
  void theDocumentedExampleRunsOnTheClassPath() throws Exception {
    Files.writeString(folder.resolve("Example.java"), firstBlock("java"));
    assertThat(java("-cp", JARS, "Example.java")).isEqualTo(firstBlock("text"));
  }

  @Test
  void theDocumentedExampleRunsAsAModule() throws Exception {
    Files.writeString(
        folder.resolve("module-info.java"), "module example { requires io.joinreach.embedded; }");
    Files.writeString(
        Files.createDirectory(folder.resolve("example")).resolve("Example.java"),
        "package example;\n" + firstBlock("java"));
    assertThat(java("--module-path", JARS, "example/Example.java")).isEqualTo(firstBlock("text"));
  }

  /** Each file has a name map, which must be left alone, and together they have every kernel. */
  @Test
  void filesOfTheCommandAreAnsweredAndDenseGraphsBuilt() throws Exception {
    Files.writeString(
        folder.resolve("Wide.java"),
        """
        import io.joinreach.embedded.*;

        void main(String[] arguments) throws IOException {
          IndexBuilder builder = new IndexBuilder();
          Random random = new Random(1);
          for (int v = 1; v < 3000; v++) {
            builder.graph("dense").arc("v" + v, "v" + (v - 1) / 2);
            for (int arc = 0; arc < 6; arc++) {
              builder.graph("dense").arc("v" + v, "v" + random.nextInt(v));
            }
            builder.graph("tree").arc("v" + v, "v" + random.nextInt(v));
          }
          builder.write(Path.of("dense.jri"));
          try (LocalIndex index = LocalIndex.open(Path.of("dense.jri"))) {
            IO.println(index.stream(Where.of("pred(v0)")).count());
          }
          for (File file : new File(arguments[0]).listFiles((_, name) -> name.endsWith(".jri"))) {
            try (LocalIndex index = LocalIndex.open(file.toPath())) {
              Where own = Where.of("pred($v) and succ($v)");
              IO.println(index.stream(Where.of("all"))
                  .allMatch(v -> index.list(own.with("v", v)).contains(v)));
            }
          }
        }
        """);
    Path released = Path.of("../indexer/src/test/resources/formats/1").toAbsolutePath();
    assertThat(java("-cp", JARS, "Wide.java", released.toString()).lines().distinct())
        .containsExactly("3000", "true");
  }

  private static String firstBlock(String language) throws IOException {
    Pattern block = Pattern.compile("(?s)```" + language + "\n(.*?)```");
    return block.matcher(Files.readString(PAGE)).results().findFirst().orElseThrow().group(1);
  }

  /** Returns what a program prints, after checking that it succeeded and printed no warning. */
  private String java(String... arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(arguments));
    Path output = folder.resolve("stdout");
    Path errors = folder.resolve("stderr");
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    Map<String, String> environment = builder.environment();
    List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS").forEach(environment::remove);
    Process program =
        builder.redirectOutput(output.toFile()).redirectError(errors.toFile()).start();
    try {
      int status = program.waitFor();
      assertThat(errors).content().isEmpty();
      assertThat(status).isZero();
      return Files.readString(output);
    } finally {
      program.destroyForcibly();
    }
  }
}
