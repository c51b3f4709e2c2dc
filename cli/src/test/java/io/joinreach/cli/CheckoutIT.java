package io.joinreach.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.cli.testing.Launcher;
import io.joinreach.cli.testing.Outcome;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The script at the root, in a copy of the sources that has never been built. */
@Tag("external")
class CheckoutIT {
  @TempDir Path folder;

  @Test
  void buildsOnceOnFirstUseAndAgainWhenASourceChanges() throws Exception {
    Path checkout = Files.createDirectory(folder.resolve("a checkout"));
    String copy = "cd .. && git ls-files -z | xargs -0 cp --parents -t \"$0\"";
    new Launcher(Path.of("sh"), Map.of()).run("-c", copy, checkout).succeeded();
    Launcher joinreach = new Launcher(checkout.resolve("joinreach"), Map.of("LC_ALL", "C"));
    String version = "joinreach " + System.getProperty("joinreach.version") + "\n";

    try (var threads = Executors.newVirtualThreadPerTaskExecutor()) {
      Callable<Outcome> start = () -> joinreach.run("--version").succeeded();
      assertThat(threads.invokeAll(List.of(start, start)).stream().map(Future::resultNow))
          .allMatch(outcome -> outcome.out().equals(version))
          .filteredOn(outcome -> outcome.err().startsWith("Building"))
          .hasSize(1);
    }
    assertThat(joinreach.run("--version")).isEqualTo(new Outcome(0, version, ""));

    Path source = checkout.resolve("cli/src/main/java/io/joinreach/cli/RootCommand.java");
    Files.writeString(source, Files.readString(source).replace("Show the version.", "Edited."));
    assertThat(joinreach.run("--help").succeeded().out()).contains("Edited.");
  }

  @Test
  void mavenOnAnOlderJdkSaysWhatToInstall() throws Exception {
    Launcher maven = new Launcher(Path.of("mvn"), Map.of("JOINREACH_JAVA_HOME", folder.toString()));
    Outcome outcome = maven.run("-B", "-N", "-f", "..", "-Polder-jdk", "validate");
    assertThat(outcome.status()).isNotZero();
    assertThat(outcome.out()).contains("joinreach needs JDK 25", "Temurin 25");
  }
}
